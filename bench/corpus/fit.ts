// Fits the prices of src/analyse/cost/prices.ts to the edits that are not held out, and gives the error of the prices in use.
// It also tries prices from each app's own profile. Usage: fit.ts [--tuning].
import { priceOf, workOf, workOfFunction, type Work } from '../../src/analyse/cost/estimate.js';
import { PRICES_US, WORK_KINDS, type Prices } from '../../src/analyse/cost/prices.js';
import { mean, median, quantile, sum } from '../../src/analyse/stats/describe.js';
import { placeKey } from '../../src/core/run/place.js';
import type { CountSamples, ProfileSamples } from '../../src/core/run/replay-samples.js';
import { samplesOf } from '../../src/core/run/run.js';
import { onBoth, type Sides } from '../../src/core/run/sides.js';
import { isLeftOutOfFit, TUNING_APPS } from './corpus.js';
import { costOf, type Cost } from './labels.js';
import { profilesOf } from './profiles.js';
import { findRecording } from './recordings.js';
import { STARTING_PRICES_US } from './starting-prices.js';

interface Point {
  app: string;
  heldOut: boolean;
  counts: Sides<CountSamples>;
  work: Sides<Work>;
  cost: Cost;
  profiles: ProfileSamples[];
}

const points: Point[] = [];
for (const app of TUNING_APPS) {
  const profiles = await profilesOf(app);
  for (const edit of app.edits) {
    const [runs, cost] = [findRecording(app, edit), costOf(app, edit)];
    const { base, head } = runs ? onBoth(runs, (run) => samplesOf(run, 'count')[0]) : {};
    if (!base || !head || !cost) continue;
    const counts = { base, head };
    points.push({ app: app.name, heldOut: isLeftOutOfFit(edit), counts, work: onBoth(counts, workOf), cost, profiles });
  }
}
const training = points.filter(({ heldOut }) => !heldOut);

const changeBy = ({ work }: Point, prices: Prices): number =>
  priceOf(work.head, prices) / priceOf(work.base, prices) - 1;

/** How far a price may stray from where it starts, and the apps' totals from theirs, as the log of a ratio. */
const SPREAD = { price: 0.8, total: 0.2 };

/** Squared errors in units of their spreads. A wild point counts less, since some costs are in no count. */
function misfit(prices: Prices): number {
  const soft = (error: number): number => 4 * Math.log1p(error ** 2 / 4);
  const edits = training.map((point) => {
    const { change, low, high } = point.cost;
    const spread = Math.hypot((high - low) / 4, 0.005, 0.2 * change) / (1 + change);
    return soft((Math.log1p(changeBy(point, prices)) - Math.log1p(change)) / spread);
  });
  const totals = [...new Set(training.map(({ app }) => app))].map((app) => {
    const some = training.filter((point) => point.app === app);
    return (mean(some.map(({ work, cost }) => Math.log(priceOf(work.base, prices) / cost.baseMs))) / SPREAD.total) ** 2;
  });
  const strays = WORK_KINDS.map((kind) => (Math.log(prices[kind] / STARTING_PRICES_US[kind] || 1) / SPREAD.price) ** 2);
  return sum([...edits, ...totals, ...strays]);
}

let fitted: Prices = { ...STARTING_PRICES_US };
for (let step = 0.4; step > 0.005; step *= 0.9) {
  for (const kind of WORK_KINDS) {
    for (const factor of [Math.exp(step), Math.exp(-step)]) {
      const tried = { ...fitted, [kind]: fitted[kind] * factor };
      if (misfit(tried) < misfit(fitted)) fitted = tried;
    }
  }
}
console.log(Object.fromEntries(WORK_KINDS.map((kind) => [kind, Number(fitted[kind].toPrecision(2))])));

/** Each function's blocks cost what they did in the base's profiles, and the rest of the work shares the engine's time. */
function changeByProfile({ counts, work, profiles }: Point): number {
  const selfMs = new Map<string, number>();
  for (const { places, stacks } of profiles) {
    for (const stack of stacks) {
      const place = places[stack.path.at(-1) ?? -1];
      const key = place ? placeKey(place) : '';
      selfMs.set(key, (selfMs.get(key) ?? 0) + stack.selfMs / profiles.length);
    }
  }
  const blocks = new Map<string, number>();
  for (const each of counts.base.functions)
    blocks.set(placeKey(each.place), (blocks.get(placeKey(each.place)) ?? 0) + each.blocks);
  const script = onBoth(counts, ({ functions }) => ({
    fixed: sum(functions.map((each) => priceOf(workOfFunction(each)))),
    profiled: sum(
      functions.map((each) => {
        const [ms, before] = [selfMs.get(placeKey(each.place)), blocks.get(placeKey(each.place))];
        return ms !== undefined && before ? (ms * each.blocks) / before : priceOf(workOfFunction(each));
      }),
    ),
  }));
  const rest = { base: priceOf(work.base) - script.base.fixed, head: priceOf(work.head) - script.head.fixed };
  const restMs = selfMs.get('') ?? rest.base;
  return (script.head.profiled + (restMs * rest.head) / rest.base) / (script.base.profiled + restMs) - 1;
}

const MODELS: Record<string, (point: Point) => number> = {
  'prices in use': (point) => changeBy(point, PRICES_US),
  'prices just fitted': (point) => changeBy(point, fitted),
  "the app's own profile": changeByProfile,
};
const parts = {
  fitted: training,
  ...(!process.argv.includes('--tuning') && { 'held out': points.filter(({ heldOut }) => heldOut) }),
};
console.table(
  Object.entries(parts).flatMap(([part, some]) =>
    Object.entries(MODELS).map(([model, changeOf]) => {
      const [small, large] = [
        some.filter(({ cost }) => cost.change < 0.05),
        some.filter(({ cost }) => cost.change >= 0.05),
      ];
      const misses = small.map((point) => 100 * Math.abs(changeOf(point) - point.cost.change));
      const ratios = large.map((point) => changeOf(point) / point.cost.change);
      return {
        part,
        model,
        'under 5%: points off, median and worst': `${median(misses).toFixed(1)}, ${quantile(misses, 1).toFixed(1)} (${small.length})`,
        'from 5%: estimated over measured, least, median, most': `${[0, 0.5, 1].map((share) => quantile(ratios, share).toFixed(2)).join(', ')} (${large.length})`,
      };
    }),
  ),
);
const totals = TUNING_APPS.map(({ name }) => {
  const some = points.filter(({ app }) => app === name);
  return `${name} ${mean(some.map(({ work, cost }) => priceOf(work.base) / cost.baseMs)).toFixed(2)}`;
});
console.log(`Each unedited app, estimated over measured: ${totals.join(', ')}`);
