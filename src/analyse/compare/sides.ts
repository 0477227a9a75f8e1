import type { CountSamples } from '../../core/run/replay-samples.js';
import { samplesOf, type Run } from '../../core/run/run.js';
import { asFormat1, estimateMs, isFormat1 } from '../cost/estimate.js';
import { estimatedCpu } from '../metrics/count/estimated-cpu.js';
import { NO_WORKERS } from '../metrics/metric.js';
import { seriesOf, type RunSeries } from '../metrics/series.js';

export interface Sides<T> {
  base: T;
  head: T;
}

export function onBoth<T, U>({ base, head }: Sides<T>, make: (side: T) => U): Sides<U> {
  return { base: make(base), head: make(head) };
}

/** Each side's replays, the detailed one first: they are stored as they finish. Beside a run of format 1, only what that counted too. */
export function replaysOf(runs: Sides<Run>): Sides<CountSamples[]> {
  const replays = onBoth(runs, (run) =>
    samplesOf(run, 'count').toSorted((a, b) => Number(!a.screen?.log) - Number(!b.screen?.log)),
  );
  return [...replays.base, ...replays.head].some(isFormat1) ? onBoth(replays, (each) => each.map(asFormat1)) : replays;
}

/** Each side's first replay, when both have one. */
export function countsOf(runs: Sides<Run>): Sides<CountSamples> | undefined {
  const { base, head } = onBoth(replaysOf(runs), ([first]) => first);
  return base && head && { base, head };
}

/** The two sides' series on one footing, whichever version of cv-bench measured them. */
export function sharedSeries(runs: Sides<Run>): Sides<RunSeries> {
  const ownFrameMs = [runs.head, runs.base].flatMap((run) => samplesOf(run, 'cpu')[0]?.ownFrameMs ?? [])[0];
  // Format 1 has the replay's own share in its CPU times, and does not say how large that was.
  const series = onBoth(runs, (run) =>
    seriesOf({
      ...run,
      iterations: run.iterations.map((each) =>
        'samples' in each && each.samples.pass === 'cpu'
          ? { ...each, samples: { ...each.samples, ownFrameMs: each.samples.ownFrameMs ?? ownFrameMs } }
          : each,
      ),
    }),
  );
  const replays = replaysOf(runs);
  for (const side of ['base', 'head'] as const) {
    if (replays[side].some(isFormat1))
      series[side].set(estimatedCpu.id, { metric: estimatedCpu, values: replays[side].map(estimateMs) });
  }
  // A side without workers did no work in them. Format 1 did not look.
  if (![...replays.base, ...replays.head].some(isFormat1)) {
    for (const [side, other] of [
      ['base', 'head'],
      ['head', 'base'],
    ] as const) {
      for (const [id, { metric, absent, values }] of series[side]) {
        if (absent !== NO_WORKERS.absent || values.length > 0 || !series[other].get(id)?.values.length) continue;
        series[side].set(id, { metric, values: samplesOf(runs[side], metric.pass).map(() => 0) });
      }
    }
  }
  return series;
}
