import type { TraceSummary } from '../../../core/run/live-samples.js';
import type { TraceEvent } from './events.js';
import { framesOf } from './frames.js';
import { isActivity, mainThreadOf } from './main-thread.js';
import { pageThread } from './page-thread.js';

/** Only what the summary needs. Broader categories slow the page down, and make traces ten times the size. */
export const TRACE_CATEGORIES = [
  'devtools.timeline',
  'disabled-by-default-devtools.timeline',
  'disabled-by-default-devtools.timeline.frame',
  'blink.user_timing',
  'v8.execute',
];

/** What the summary of our own trace needs of an event, if anything. A long trace does not fit in memory whole. */
export function essenceOf(event: TraceEvent): TraceEvent | undefined {
  const { name, ph, pid, tid, ts, dur } = event;
  if ((name === 'PipelineReporter' && ph === 'b') || name.startsWith('cv-bench:')) return event;
  return isActivity(event) ? { name, ph, pid, tid, ts, dur } : undefined;
}

/** Undefined when the trace shows no page. */
export function summariseTrace(events: TraceEvent[]): TraceSummary | undefined {
  const thread = pageThread(events);
  return thread && { frames: framesOf(events, thread), ...mainThreadOf(events, thread) };
}
