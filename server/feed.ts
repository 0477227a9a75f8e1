import { Broadcaster } from './broadcaster.js';
import type { FeedSettings } from './feed-settings.js';
import { FeedTimeline } from './feed-timeline.js';
import { answerRest } from './rest-routes.js';
import { socketRoutes, type Shape } from './socket-routes.js';
import type { Source } from './source.js';
import { Subscription } from './subscription.js';

export type { Shape };

const PING_EVERY_MS = 30_000;
/** The WebSocket close code "service restart". */
const OUTAGE_CODE = 1012;

interface FeedOptions {
  epochMs: number;
  shape?: Shape | undefined;
  /** No outage happens before the first restart, so that an app can load in peace. */
  outagesAwaitRestart?: boolean;
}

/** The synthetic market. A message due at source time `atMs` is stamped `epochMs + atMs`. */
export function createFeed(settings: FeedSettings, { epochMs, shape, outagesAwaitRestart }: FeedOptions): Source {
  const routes = socketRoutes(shape);
  const broadcaster = new Broadcaster(epochMs);
  const perTick = settings.flushHz === 0;
  let timeline = new FeedTimeline(outagesAwaitRestart ? { ...settings, outages: [] } : settings, 0);
  let nowMs = 0;
  let nextPingMs = PING_EVERY_MS;
  let ticks = 0;
  let flushes = 0;

  function flush(atMs: number): void {
    if (timeline.link !== 'up') return;
    const updates = timeline
      .takeMoved()
      .map(([{ coin, price }, tickMs]) => ({ coin: coin.id, price, timeMs: epochMs + tickMs }));
    if (updates.length > 0) flushes++;
    // Also when nothing moved: a slow client may have room again for the prices held back.
    broadcaster.publish(updates, atMs);
  }

  // Of events due at the same moment, an outage comes first, and a tick is in time for its flush.
  function passEvent(atMs: number): void {
    if (atMs === timeline.nextLinkChangeMs) {
      timeline.passLinkChange();
      if (timeline.link === 'drop') broadcaster.closeAll(OUTAGE_CODE, atMs);
    } else if (atMs === timeline.nextTickMs) {
      timeline.passTick();
      ticks++;
      if (perTick) flush(atMs);
    } else if (atMs === timeline.nextFlushMs) {
      timeline.passFlush();
      flush(atMs);
    } else {
      nextPingMs += PING_EVERY_MS;
      if (timeline.link === 'up') broadcaster.ping(atMs);
    }
  }

  function nextDueMs(): number {
    return Math.min(perTick ? timeline.nextTickMs : timeline.nextFlushMs, timeline.nextLinkChangeMs, nextPingMs);
  }

  function advanceTo(ms: number): void {
    for (;;) {
      const atMs = Math.min(timeline.nextTickMs, nextDueMs());
      if (!(atMs <= ms)) break;
      passEvent(atMs);
    }
    nowMs = Math.max(nowMs, ms);
  }

  // An outage may begin at 0, and must then refuse even the first client.
  advanceTo(0);

  return {
    connect(url, peer) {
      const route = routes.find(({ path }) => path === url.pathname);
      if (!route || timeline.link === 'drop') return undefined;
      return broadcaster.add(peer, Subscription.fromUrl(route, url));
    },
    respond: (request) => answerRest(request, timeline.market, epochMs + nowMs),
    advanceTo,
    nextDueMs,
    restart() {
      timeline = new FeedTimeline(settings, nowMs);
      advanceTo(nowMs);
    },
    totals: () => ({ ticks, flushes, messages: broadcaster.messages, droppedClients: broadcaster.droppedClients }),
  };
}
