import type { LiveSamples, TraceSummary } from '../core/run/live-samples.js';
import { libraryOf, type Place } from '../core/run/place.js';
import { FRAME_MS, frameBudgetMs, type ComponentCount, type CountSamples } from '../core/run/replay-samples.js';
import { importedSamplesOf, samplesOf, type Run } from '../core/run/run.js';
import type { Summary } from './metrics/summary.js';
import { largest, mean, mostBy, sum } from './stats/describe.js';
import { quicknessOf, type Quickness } from './waits/quickness.js';

/** In refreshes. A frame is shown at a whole number of them, so one that took longer than this has missed its own. */
export const LATE_AFTER = 1.5;
const MAX_LATE_SHARE = 0.05;
/** A pause that people notice. */
const STALL_MS = 100;
const HOT_SHARE = 0.25;
/** With less of the traced time than this, no change to the JavaScript can help much. */
const MIN_SCRIPT_SHARE = 0.15;
/** A thread that is less busy than this shows mostly the trace's and the probe's own work. */
const IDLE_SHARE = 0.05;

export interface Smoothness {
  verdict: 'smooth' | 'stalls' | 'drops-frames';
  fps: number;
  refreshRateHz: number;
  /** Over all the untraced iterations. */
  frames: number;
  late: number;
  longestMs: number;
  /** The step in which the longest frame fell. */
  longestDuring: string | undefined;
  /** Of Android's UI thread. */
  uiLateShare: number | undefined;
}

export interface Headroom {
  /** The best evidence that the run has: timed replays, then a trace, then priced counts. */
  from: 'cpu' | 'trace' | 'estimate';
  /** The share of real time that the app's thread needs. It can pass 1, except in a trace. */
  busy: number;
  budgetMs: number;
}

export interface Share<Name = string> {
  name: Name;
  share: number;
}

/** What a run with no base says of the app. A part is undefined when the pass that shows it was not made. */
export interface CheckUp {
  smoothness: Smoothness | undefined;
  quickness: Quickness[];
  headroom: Headroom | undefined;
  /** Traced time of the main thread, largest first. Empty when that is almost idle. */
  activities: Share<keyof TraceSummary['mainThreadMs']>[];
  /** Counted blocks by library, largest first. The app's own code has no name. */
  owners: Share<string | undefined>[];
  /** The user's component that sets off the most renders. */
  busiest: ComponentCount | undefined;
  /** The user's function that runs the most blocks, when those are a large share of all. */
  hottest: { place: Place; share: number } | undefined;
  /** Work that no other part covers, when it is more than the main thread's. */
  workers: { kind: 'worker' | 'worklet'; estimatedMs: number; place: Place | undefined } | undefined;
}

/** Undefined for a run that is unfinished, pruned or imported. */
export function checkUpOf(head: Run, summary: Summary): CheckUp | undefined {
  if (head.status !== 'complete' || head.iterations.length === 0 || importedSamplesOf(head).length > 0)
    return undefined;
  const [count] = samplesOf(head, 'count');
  const traced = samplesOf(head, 'trace').find(({ trace }) => trace)?.trace?.mainThreadMs;
  const own = count?.react?.components.filter(({ place, renders }) => place.origin === 'own' && renders > 0) ?? [];
  const smoothness = smoothnessOf(head, summary);
  // One stall in a long scenario leaves the mean low, and is still the thread's own.
  const isIdle = (tracedHeadroom(head)?.busy ?? 0) < IDLE_SHARE && smoothness?.verdict !== 'stalls';
  const activities = isIdle
    ? []
    : sharesOf(Object.entries(traced ?? {}) as [CheckUp['activities'][number]['name'], number][]);
  const scriptShare = traced ? (activities.find(({ name }) => name === 'script')?.share ?? 0) : 1;
  const workers = count && workersOf(count, summary);
  const isLate = smoothness !== undefined && smoothness.verdict !== 'smooth';
  return {
    smoothness,
    quickness: quicknessOf(head),
    headroom: headroomOf(head, summary),
    activities,
    owners: sharesOf(
      (count?.functions ?? []).map(({ place, blocks }) => [
        place.origin === 'library' ? libraryOf(place) : place.origin === 'own' ? undefined : 'code with no source map',
        blocks,
      ]),
    ),
    hottest: count && (isLate || !workers) && scriptShare >= MIN_SCRIPT_SHARE ? hottestOf(count) : undefined,
    workers,
    busiest: mostBy(own, ({ renders, libraryRenders }) => renders + libraryRenders),
  };
}

function hottestOf({ functions }: CountSamples): CheckUp['hottest'] {
  const own = functions.filter(({ place }) => place.origin === 'own');
  const first = mostBy(own, ({ blocks }) => blocks);
  const share = (first?.blocks ?? 0) / sum(functions.map(({ blocks }) => blocks));
  return first && share >= HOT_SHARE ? { place: first.place, share } : undefined;
}

function workersOf(count: CountSamples, { metrics }: Summary): CheckUp['workers'] {
  const kind = count.worklets ? 'worklet' : 'worker';
  const [workers, estimatedMs] = [count[`${kind}s`], metrics[`${kind}-estimated-cpu`]?.value ?? 0];
  if (!workers || estimatedMs <= (metrics['estimated-cpu']?.value ?? 0)) return undefined;
  const own = workers.functions.filter(({ place }) => place.origin === 'own');
  return { kind, estimatedMs, place: mostBy(own, ({ blocks }) => blocks)?.place };
}

function smoothnessOf(run: Run, { metrics }: Summary): Smoothness | undefined {
  const live = samplesOf(run, 'live');
  const frameMs = live.flatMap(({ frameTimesMs }) => frameTimesMs);
  if (frameMs.length === 0) return undefined;
  const refreshRateHz = mean(live.map((each) => each.refreshRateHz)) || 1000 / FRAME_MS;
  const late = frameMs.filter((ms) => ms > (LATE_AFTER * 1000) / refreshRateHz).length;
  const [uiLate, uiFrames] = [metrics['ui-janky-frames']?.value, metrics['ui-frames']?.value];
  const uiLateShare = uiLate !== undefined && uiFrames ? uiLate / uiFrames : undefined;
  const longestMs = largest(frameMs);
  const drops = Math.max(late / frameMs.length, uiLateShare ?? 0) > MAX_LATE_SHARE;
  return {
    verdict: drops ? 'drops-frames' : longestMs >= STALL_MS ? 'stalls' : 'smooth',
    fps: mean(live.map(({ fps }) => fps.average)),
    frames: frameMs.length,
    longestDuring: live.map((each) => stepAround(each, longestMs)).find(Boolean),
    ...{ refreshRateHz, late, longestMs, uiLateShare },
  };
}

/** The step that took most of a frame. */
function stepAround({ frameTimesMs, marks }: LiveSamples, frameMs: number): string | undefined {
  const index = frameTimesMs.indexOf(frameMs);
  const middleMs = sum(frameTimesMs.slice(0, index)) + frameMs / 2;
  return index < 0 ? undefined : marks.findLast(({ atMs }) => atMs <= middleMs)?.name;
}

function headroomOf(run: Run, { metrics }: Summary): Headroom | undefined {
  // A replay is never throttled.
  const replayed = (from: Headroom['from'], ms: number | undefined, frames = 0): Headroom | undefined =>
    ms !== undefined && frames > 0
      ? { from, busy: (ms * Number(run.workload.cpuThrottle ?? 1)) / (frames * FRAME_MS), budgetMs: FRAME_MS }
      : undefined;
  return (
    replayed('cpu', metrics['cpu-time']?.value, samplesOf(run, 'cpu')[0]?.frameCpuMs.length) ??
    tracedHeadroom(run) ??
    replayed('estimate', metrics['estimated-cpu']?.value, samplesOf(run, 'count')[0]?.frames)
  );
}

function tracedHeadroom(run: Run): Headroom | undefined {
  const { trace, frameTimesMs = [], refreshRateHz = 0 } = samplesOf(run, 'trace').find((each) => each.trace) ?? {};
  if (!trace || sum(frameTimesMs) === 0) return undefined;
  const busy = Math.min(1, sum(Object.values(trace.mainThreadMs)) / sum(frameTimesMs));
  return { from: 'trace', busy, budgetMs: frameBudgetMs(refreshRateHz) };
}

function sharesOf<Name>(amounts: [Name, number][]): Share<Name>[] {
  const totals = new Map<Name, number>();
  for (const [name, amount] of amounts) if (amount > 0) totals.set(name, (totals.get(name) ?? 0) + amount);
  const all = sum([...totals.values()]);
  return [...totals].map(([name, amount]) => ({ name, share: amount / all })).sort((a, b) => b.share - a.share);
}
