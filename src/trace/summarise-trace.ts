import type { TraceSummary } from '../run/live-samples.js';
import type { TraceEvent } from './events.js';
import { framesOf } from './frames.js';
import { mainThreadOf } from './main-thread.js';
import { pageThread } from './page-thread.js';

/** Only what the summary needs. Broader categories slow the page down, and make traces ten times the size. */
export const TRACE_CATEGORIES = [
  'devtools.timeline',
  'disabled-by-default-devtools.timeline',
  'disabled-by-default-devtools.timeline.frame',
  'blink.user_timing',
  'v8.execute',
];

/** Undefined when the trace shows no page. */
export function summariseTrace(events: TraceEvent[]): TraceSummary | undefined {
  const thread = pageThread(events);
  return thread && { frames: framesOf(events, thread), ...mainThreadOf(events, thread) };
}
