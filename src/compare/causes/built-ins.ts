import type { BuiltInCount, BuiltInKind } from '../../run/replay-samples.js';
import { pairPlaces, totals } from './pair-places.js';
import { heaviestFirst, suspectAt, type Suspect } from './suspect.js';

/** `blocks` is the order of magnitude of one use against a block of JavaScript. It only orders causes. */
const KINDS: Record<BuiltInKind, { blocks: number; unit: string; why: (api: string) => string }> = {
  intl: { blocks: 2000, unit: 'calls', why: (api) => `it builds a new ${api}` },
  locale: { blocks: 200, unit: 'calls', why: (api) => `it calls ${api}, which sets up a formatter` },
  'json-bytes': { blocks: 0.3, unit: 'characters', why: (api) => `it passes more through ${api}` },
  'forced-layout': {
    blocks: 5000,
    unit: 'calls',
    why: (api) => `it reads ${api} after a DOM change, which forces a layout`,
  },
  'clock-read': { blocks: 50, unit: 'calls', why: (api) => `it keeps reading ${api}, as a busy-wait does` },
};

/** Callers that use more of a costly built-in, weighed in blocks. */
export function grownBuiltIns(base: BuiltInCount[], head: BuiltInCount[]): Suspect[] {
  const pairs = pairPlaces(base, head, { amount: ({ amount }) => amount, tag: ({ api }) => api });
  const suspects = pairs.flatMap((pair) =>
    pair.head.slice(0, 1).map(({ kind, api }) => {
      const amount = totals(pair, (row) => row.amount);
      const { blocks, unit, why } = KINDS[kind];
      return suspectAt(pair.place, (amount.head - amount.base) * blocks, {
        kind: 'built-in',
        ...amount,
        unit,
        why: why(api),
      });
    }),
  );
  return heaviestFirst(suspects);
}
