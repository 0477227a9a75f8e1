import { InvalidIteration } from '../../../core/errors.js';
import type { Caveat } from '../../../core/run/caveat.js';
import type { LiveSamples } from '../../../core/run/live-samples.js';
import type { FeedStatus } from './feed-server.js';
import type { Traffic } from './source.js';

const NOTABLE_LAG_MS = 100;

/** What the app's probe saw of the feed during the steps. */
type Received = Pick<LiveSamples, 'messagesAtMs' | 'durationMs'> & { socketUrls: string[] };

interface FeedWindow {
  feed: LiveSamples['feed'];
  caveats: Caveat[];
}

/** What the feed did during the steps of a live iteration. Throws when the app should have got ticks and got none. */
export function liveFeed(traffic: Traffic, received: Received, start: FeedStatus, end: FeedStatus): FeedWindow {
  const messages = Math.min(received.messagesAtMs.length, end.messages - start.messages);
  requireTicks(traffic, messages, received.socketUrls, received.durationMs);
  if (end.messages === start.messages) return { feed: undefined, caveats: [] };
  const feed = {
    durationMs: end.epochMs - start.epochMs,
    ticks: end.ticks - start.ticks,
    flushes: end.flushes - start.flushes,
    messages: end.messages - start.messages,
  };
  const caveats: Caveat[] = [];
  if (end.maxLagMs > NOTABLE_LAG_MS) {
    const message = `The feed fell up to ${Math.round(end.maxLagMs)} ms behind, so ticks arrived in batches. The machine is busy, or the tick rate is too high for it.`;
    caveats.push({ code: 'feed-lagged', message });
  }
  if (end.droppedClients > start.droppedClients) {
    caveats.push({ code: 'client-dropped', message: 'The app read its socket so slowly that the feed closed it.' });
  }
  return { feed, caveats };
}

/** A scenario that names a feed is about that feed, so an app that got none of it was not measured. */
export function requireTicks({ feed }: Traffic, messages: number, socketUrls: string[], durationMs: number): void {
  if (!feed || feed.polled || feed.ticksPerSecond === 0 || messages > 0) return;
  // Steps can be over before the first message is due.
  const dueMs = 1000 / Math.min(feed.ticksPerSecond, feed.flushHz || Infinity);
  if (socketUrls.length > 0 && durationMs < 2 * dueMs) return;
  const seen = socketUrls.length > 0 ? `It opened ${[...new Set(socketUrls)].join(', ')}.` : 'It opened no socket.';
  throw new InvalidIteration(
    `No tick reached the app during the steps. ${seen} Set feed.route to its socket's URL, or remove "feed" from the scenario.`,
  );
}
