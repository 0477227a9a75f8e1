import type { CountSamples } from '../../../core/run/replay-samples.js';
import type { Sides } from '../../../core/run/sides.js';
import { priceOf, pricesFor, workOfFunction } from '../../cost/estimate.js';
import { pairPlaces, totals } from '../../cost/pair-places.js';
import { linkToCode } from './links.js';
import { suspectAt, whole, type Suspect } from './suspect.js';

/** Functions outside the libraries that ran more. */
export function grownFunctions({ base, head }: Sides<CountSamples>): Suspect[] {
  const [before = [], after = []] = [base, head].map(({ functions }) =>
    functions.filter(({ place }) => place.origin !== 'library'),
  );
  return pairPlaces(before, after, { amount: ({ blocks }) => blocks }).map((pair) => {
    const blocks = totals(pair, (row) => row.blocks);
    const calls = totals(pair, (row) => row.calls);
    const ms = totals(pair, (row) => priceOf(workOfFunction(row), pricesFor(head)));
    const inside = shareInside(blocks, calls);
    const facts = { kind: 'function', ...blocks, unit: 'blocks', why: why(calls, blocks, inside) } as const;
    const effect = `${pair.place.name} runs ${whole(blocks.head)} blocks, not ${whole(blocks.base)}`;
    return suspectAt(pair.place, ms.head - ms.base, facts, effect, (line) => linkToCode(line, pair.place, inside));
  });
}

/** The share of a growth that is not explained by more calls. All of it, for a function that did not run before. */
export function shareInside(amount: Sides<number>, calls: Sides<number>): number {
  if (calls.base === 0 || amount.head <= amount.base) return 1;
  return Math.min(
    1,
    Math.max(0, (amount.head - (amount.base * calls.head) / calls.base) / (amount.head - amount.base)),
  );
}

function why(calls: Sides<number>, blocks: Sides<number>, inside: number): string {
  if (calls.base === 0) return `it did not run before, and now has ${whole(calls.head)} calls`;
  return inside > 0.5
    ? `each call does more: ${whole(blocks.base / calls.base)} → ${whole(blocks.head / Math.max(calls.head, 1))} blocks`
    : `it is called more: ${whole(calls.base)} → ${whole(calls.head)} times`;
}
