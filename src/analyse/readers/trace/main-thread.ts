import type { TraceSummary } from '../../../core/run/live-samples.js';
import type { TraceEvent } from './events.js';
import type { PageThread } from './page-thread.js';

type Activity = keyof TraceSummary['mainThreadMs'];

/** https://developer.mozilla.org/en-US/docs/Web/API/PerformanceLongTaskTiming */
const LONG_TASK_US = 50_000;

const ACTIVITIES: Record<Activity, string[]> = {
  script: [
    'FunctionCall',
    'EvaluateScript',
    'v8.evaluateModule',
    'v8.compile',
    'RunMicrotasks',
    'TimerFire',
    'FireAnimationFrame',
    'FireIdleCallback',
    'EventDispatch',
  ],
  style: ['UpdateLayoutTree', 'RecalculateStyles', 'ParseAuthorStyleSheet'],
  layout: ['Layout'],
  paint: ['PrePaint', 'Paint', 'PaintImage', 'Layerize', 'Commit', 'CompositeLayers', 'UpdateLayerTree'],
  gc: ['MinorGC', 'MajorGC', 'BlinkGC.AtomicPhase', 'CppGC.AtomicMark', 'CppGC.AtomicSweep', 'CppGC.IncrementalSweep'],
  other: ['RunTask'],
};
const ACTIVITY_OF = new Map(
  Object.entries(ACTIVITIES).flatMap(([activity, names]) => names.map((name) => [name, activity as Activity])),
);

export const isActivity = ({ name, ph }: TraceEvent): boolean => ph === 'X' && ACTIVITY_OF.has(name);

/** Splits the thread's time by the innermost activity, so a layout that a script forced is layout. */
export function mainThreadOf(
  events: TraceEvent[],
  { pid, tid, startUs, endUs }: PageThread,
): Omit<TraceSummary, 'frames'> {
  const spans = events
    .flatMap(({ name, ts, dur = 0, ...event }) => {
      const activity = event.pid === pid && event.tid === tid && event.ph === 'X' ? ACTIVITY_OF.get(name) : undefined;
      const [from, to] = [Math.max(ts, startUs), Math.min(ts + dur, endUs)];
      return activity && to > from ? [{ activity, from, to, ts, dur }] : [];
    })
    .sort((a, b) => a.ts - b.ts || b.dur - a.dur);

  const mainThreadMs = { script: 0, style: 0, layout: 0, paint: 0, gc: 0, other: 0 };
  const longTasks: TraceSummary['longTasks'] = [];
  const open: typeof spans = [];
  for (const span of spans) {
    while ((open.at(-1)?.to ?? Infinity) <= span.from) open.pop();
    const parent = open.at(-1);
    const durationUs = Math.min(span.to, parent?.to ?? Infinity) - span.from;
    mainThreadMs[span.activity] += durationUs / 1000;
    if (parent) mainThreadMs[parent.activity] -= durationUs / 1000;
    else if (durationUs >= LONG_TASK_US)
      longTasks.push({ startMs: (span.from - startUs) / 1000, durationMs: durationUs / 1000 });
    open.push({ ...span, to: span.from + durationUs });
  }
  return { mainThreadMs, longTasks };
}
