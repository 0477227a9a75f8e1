import * as z from 'zod';
import type { Pulse } from '../target.js';
import type { FeedServer, FeedStatus } from './feed-server.js';

const progressSchema = z
  .object({ fps: z.number().nullable(), elapsedMs: z.number(), messages: z.number(), commits: z.number() })
  .nullable();

/** The probe of a page or of a device. */
interface Probe {
  call<T>(schema: z.ZodType<T>, method: 'progress'): Promise<T>;
}

/** Reports the steps' progress once a second. Asking the server clears its worst lag, so `close` gives that back. */
export function startPulse(
  probe: Probe,
  server: FeedServer,
  start: FeedStatus,
  report: ((pulse: Pulse) => void) | undefined,
): { close(): void; maxLagMs: number } {
  const state = { maxLagMs: 0, close: () => clearInterval(timer) };
  const beat = async (): Promise<void> => {
    const [page, feed] = await Promise.all([probe.call(progressSchema, 'progress'), server.order({ type: 'status' })]);
    state.maxLagMs = Math.max(state.maxLagMs, feed.maxLagMs);
    if (!page) return;
    const [pageSeconds, feedSeconds] = [page.elapsedMs / 1000, (feed.epochMs - start.epochMs) / 1000];
    report?.({
      fps: page.fps,
      ticks: (feed.ticks - start.ticks) / feedSeconds,
      flushes: (feed.flushes - start.flushes) / feedSeconds,
      messages: page.messages / pageSeconds,
      commits: page.commits / pageSeconds,
    });
  };
  const timer = report && setInterval(() => void beat().catch(() => undefined), 1020);
  return state;
}
