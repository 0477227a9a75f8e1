import * as z from 'zod';
import type { TraceSummary } from '../../../core/run/live-samples.js';
import { median } from '../../stats/describe.js';
import type { TraceEvent } from './events.js';
import type { PageThread } from './page-thread.js';

const reporterSchema = z.object({
  state: z.string(),
  frame_source: z.number().optional(),
  frame_sequence: z.number(),
  affects_smoothness: z.boolean().default(false),
});

/**
 * The page's frames. Chrome reports each frame several times, once for each thread's part in it, so a frame can be
 * both presented and dropped: the compositor drew, and the main thread's update missed it.
 * https://github.com/google/perfetto/blob/0b97cd0ee6f29a481407831a89948aa06e3e2bae/protos/perfetto/trace/track_event/chrome_frame_reporter.proto
 */
export function framesOf(events: TraceEvent[], { pid, startUs, endUs }: PageThread): TraceSummary['frames'] {
  const frames = new Map<string, { ts: number; presented: boolean; dropped: boolean }>();
  for (const event of events) {
    if (event.name !== 'PipelineReporter' || event.ph !== 'b' || event.pid !== pid) continue;
    // Chromium 147 names it frame_reporter; older traces, chrome_frame_reporter.
    const reporter = reporterSchema.safeParse(event.args?.frame_reporter ?? event.args?.chrome_frame_reporter).data;
    if (!reporter || event.ts < startUs || event.ts > endUs) continue;
    const key = `${reporter.frame_source}:${reporter.frame_sequence}`;
    const frame = frames.get(key) ?? { ts: event.ts, presented: false, dropped: false };
    frame.presented ||= reporter.state.startsWith('STATE_PRESENTED');
    frame.dropped ||= reporter.affects_smoothness && /DROPPED|PARTIAL/.test(reporter.state);
    frames.set(key, frame);
  }
  const ordered = [...frames.values()].sort((a, b) => a.ts - b.ts);
  const gapsUs = ordered.slice(1).map(({ ts }, index) => ts - (ordered[index]?.ts ?? ts));
  const durationMs = gapsUs.length > 0 ? median(gapsUs) / 1000 : 0;
  return ordered
    .filter(({ presented, dropped }) => presented || dropped)
    .map(({ ts, presented, dropped }) => ({ startMs: (ts - startUs) / 1000, durationMs, presented, dropped }));
}
