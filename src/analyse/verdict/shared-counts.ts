import { hasCounted, keepCounted, type CountSamples } from '../../core/run/replay-samples.js';
import { samplesOf, type Run } from '../../core/run/run.js';
import { onBoth, type Sides } from '../../core/run/sides.js';
import { estimateMs } from '../cost/estimate.js';
import { estimatedCpu } from '../metrics/count/estimated-cpu.js';
import { NO_WORKERS, NO_WORKLETS } from '../metrics/metric.js';
import { seriesOf, type RunSeries } from '../metrics/series.js';
import { bestPassOf, type ReplayPass } from '../waits/step-series.js';
import { isInterleaved } from './comparability.js';
import { extraFeedMs, fpsOverEqualTime, framesOf } from './equal-time.js';

/** Each side's replays, with only what both counted. The detailed one comes first: they are stored as they finish. */
export function replaysOf(runs: Sides<Run>): Sides<CountSamples[]> {
  const replays = onBoth(runs, (run) =>
    samplesOf(run, 'count').toSorted((a, b) => Number(!a.screen?.log) - Number(!b.screen?.log)),
  );
  const all = [...replays.base, ...replays.head];
  return onBoth(replays, (some) => some.map((each) => keepCounted(each, all)));
}

/** Each side's first replay, when both have one. */
export function countsOf(runs: Sides<Run>): Sides<CountSamples> | undefined {
  const { base, head } = onBoth(replaysOf(runs), ([first]) => first);
  return base && head && { base, head };
}

/** The two sides' series, as far as both have what goes into them. */
export function sharedSeries(runs: Sides<Run>): Sides<RunSeries> {
  const replays = replaysOf(runs);
  const series = onBoth(runs, (run) => seriesOf(run, sharedWaitPass(runs)));
  const countedWorkers = [...replays.base, ...replays.head].every((each) => hasCounted(each, 'workers'));
  for (const [side, other] of [
    ['base', 'head'],
    ['head', 'base'],
  ] as const) {
    if (replays[side].length > 0)
      series[side].set(estimatedCpu.id, { metric: estimatedCpu, values: replays[side].map(estimateMs) });
    // A side without workers or worklets did no work in them.
    for (const [id, { metric, absent, values }] of countedWorkers ? series[side] : []) {
      const isIdle = absent === NO_WORKERS.absent || absent === NO_WORKLETS.absent;
      if (!isIdle || values.length > 0 || !series[other].get(id)?.values.length) continue;
      series[side].set(id, { metric, values: samplesOf(runs[side], metric.pass).map(() => 0) });
    }
  }
  // A time with the replay's own share in it cannot be set against one without.
  const { base, head } = onBoth(runs, (run) =>
    samplesOf(run, 'cpu').some(({ ownFrameMs }) => ownFrameMs !== undefined),
  );
  if (base !== head) series[base ? 'head' : 'base'].delete('cpu-time');
  overEqualTime(runs, series);
  return series;
}

/** Timings compare only where the sides took turns. */
export function sharedWaitPass({ base, head }: Sides<Run>): ReplayPass {
  return isInterleaved(base, head) && bestPassOf(base) === 'cpu' ? bestPassOf(head) : 'count';
}

function overEqualTime(runs: Sides<Run>, series: Sides<RunSeries>): void {
  const frames = framesOf(runs);
  const extraMs = { 'estimated-cpu': extraFeedMs(runs, 'count', frames), 'cpu-time': extraFeedMs(runs, 'cpu', frames) };
  const fps = fpsOverEqualTime(runs);
  for (const side of ['base', 'head'] as const) {
    for (const [id, extra] of Object.entries(extraMs)) {
      const cost = series[side].get(id);
      if (cost) cost.values = cost.values.map((ms) => Math.max(0, ms - extra[side]));
    }
    const rate = series[side].get('js-fps');
    if (rate && fps?.[side].length) rate.values = fps[side];
  }
}
