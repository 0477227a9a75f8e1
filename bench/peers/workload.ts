import { feedSettingsSchema } from '../../server/feed-settings.js';
import { createFeed } from '../../server/feed.js';
import { tickerScenario } from '../../test/support/react-app.js';

const SECONDS = 3;
const PX_PER_SECOND = 2000;

/** What every tool measures: three seconds of scrolling 500 coins, under 1,000 ticks/s flushed at 5 Hz. */
export const SCENARIO = tickerScenario({ warmUpSeconds: 0.5 }, SECONDS);

/** The same work frame by frame, for the tools that have no feed. */
export function workload(): { coins: string; frames: { scrollTop: number; messages: string[] }[] } {
  const feed = createFeed(feedSettingsSchema.parse(SCENARIO.feed), { epochMs: 0 });
  const reply = feed.respond({ method: 'GET', url: new URL('http://127.0.0.1/api/market/coins?limit=500') });
  const due: string[] = [];
  feed.connect(new URL('ws://127.0.0.1/ws/prices'), {
    send: (data) => void due.push(String(data)),
    close: () => undefined,
    bufferedBytes: () => 0,
  });
  const frames = Array.from({ length: SECONDS * 60 }, (_, frame) => {
    const seconds = (frame + 1) / 60;
    feed.advanceTo(seconds * 1000);
    return { scrollTop: Math.round(seconds * PX_PER_SECOND), messages: due.splice(0) };
  });
  return { coins: new TextDecoder().decode(reply?.body), frames };
}
