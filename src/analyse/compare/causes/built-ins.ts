import { placeKey, type Place } from '../../../core/run/place.js';
import type { BuiltInKind, CountSamples } from '../../../core/run/replay-samples.js';
import { onBoth, type Sides } from '../../../core/run/sides.js';
import { priceOf, pricesFor, spinningMs } from '../../cost/estimate.js';
import { pairPlaces, totals } from '../../cost/pair-places.js';
import { sum } from '../../stats/describe.js';
import { shareInside } from './functions.js';
import { linkToCode, strongest } from './links.js';
import { suspectAt, whole, type Suspect } from './suspect.js';

const KINDS: Record<BuiltInKind, { unit: string; does: (api: string) => string }> = {
  intl: { unit: 'calls', does: (api) => `builds a new ${api}` },
  locale: { unit: 'calls', does: (api) => `calls ${api}, which sets up a formatter` },
  'locale-options': { unit: 'calls', does: (api) => `calls ${api} with options, which builds a formatter` },
  format: { unit: 'calls', does: (api) => `formats with ${api}` },
  'json-bytes': { unit: 'characters', does: (api) => `passes more data to ${api}` },
  'forced-layout': { unit: 'calls', does: (api) => `reads ${api} after a DOM change, which forces a layout` },
  'clock-read': { unit: 'calls', does: (api) => `keeps reading ${api}, as a busy-wait does` },
  'array-items': { unit: 'items', does: (api) => `iterates over long arrays with ${api}` },
  'object-keys': { unit: 'keys', does: (api) => `iterates over large objects with ${api}` },
  'sort-steps': { unit: 'steps', does: () => 'sorts' },
  'cloned-values': { unit: 'values', does: (api) => `copies with ${api}` },
  pattern: { unit: 'calls', does: (api) => `runs ${api}` },
  canvas: { unit: 'calls', does: (api) => `draws on ${api}` },
  'canvas-pixels': { unit: 'pixels', does: (api) => `paints more pixels of ${api}` },
  'dom-query': { unit: 'calls', does: (api) => `calls ${api}` },
};

/** Callers that use more of a costly built-in. */
export function grownBuiltIns(counts: Sides<CountSamples>): Suspect[] {
  const callsOf = (place: Place): Sides<number> =>
    onBoth(counts, ({ functions }) =>
      sum(functions.filter((each) => placeKey(each.place) === placeKey(place)).map(({ calls }) => calls)),
    );
  const pairs = pairPlaces(counts.base.builtIns, counts.head.builtIns, {
    amount: ({ amount }) => amount,
    tag: ({ kind, api }) => kind + api,
  });
  return pairs.flatMap((pair) => {
    const [first] = pair.head;
    const amount = totals(pair, (row) => row.amount);
    if (!first || amount.head <= amount.base) return [];
    const [{ kind, api, place }, extra] = [first, amount.head - amount.base];
    const layouts = kind === 'forced-layout' ? extra : 0;
    const spinning =
      spinningMs({ ...counts.head, builtIns: pair.head }) - spinningMs({ ...counts.base, builtIns: pair.base });
    const weight =
      priceOf({ [kind]: extra, layout: layouts, 'style-recalc': layouts }, pricesFor(counts.head)) + spinning;

    const [{ unit }, does] = [KINDS[kind], KINDS[kind].does(api)];
    const inside = shareInside(amount, callsOf(place));
    const effect = `${api} gets ${whole(amount.head)} ${unit} in ${place.name}, not ${whole(amount.base)}`;
    return suspectAt(place, weight, { kind: 'built-in', ...amount, unit, why: `it ${does}` }, effect, (line) =>
      strongest(
        [line.file === place.file && line.line === place.line, Math.max(inside, 0.3), does],
        linkToCode(line, place, inside),
      ),
    );
  });
}
