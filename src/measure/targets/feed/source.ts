import { feedSettingsSchema } from '../../../../server/feed-settings.js';
import { createFeed } from '../../../../server/feed.js';
import type { Source } from '../../../../server/source.js';
import { recordedAtMs } from '../../../../server/tape/format.js';
import { createTapePlayer } from '../../../../server/tape/player.js';
import type { Scenario } from '../../../project/scenario/schema.js';
import { tapeOf } from '../../../project/scenario/tape-file.js';

export type Traffic = Pick<Scenario, 'feed' | 'tape'>;

const FEED_PATHS = String.raw`(/ws/prices|/prices)(\?|$)`;

/** When the tape was recorded, which is what the app's clock then says. */
export function tapeEpochMs({ tape }: Traffic): number | undefined {
  return tape && recordedAtMs(tapeOf(tape));
}

/** A fresh feed or tape player for one iteration. It is asked with the URLs that the app itself uses. */
export function createSource({ feed, tape }: Traffic, appOrigin: string, epochMs: number): Source {
  if (tape) return createTapePlayer(tapeOf(tape), { speed: tape.speed, appOrigin });
  const source = createFeed(feed ?? feedSettingsSchema.parse({}), {
    epochMs,
    shape: feed?.shape,
    outagesAwaitRestart: true,
  });
  const route = feed?.route === undefined ? undefined : new RegExp(patternOf(feed.route));
  return {
    ...source,
    connect(url, peer) {
      if (!feed?.shape && (!route?.test(url.href) || new RegExp(FEED_PATHS).test(url.href)))
        return source.connect(url, peer);
      return source.connect(new URL(feed?.shape ? '/ws/shaped' : '/ws/prices', url), peer);
    },
  };
}

/** Regular expressions for the socket URLs that the source answers. */
export function socketPatterns({ feed, tape }: Traffic, server: string): string[] {
  if (tape) return ['.'];
  const own = `^${escape(server.replace(/^http/, 'ws'))}/`;
  if (!feed) return [own];
  return [own, feed.route === undefined ? `^wss?://[^/]+${FEED_PATHS}` : patternOf(feed.route)];
}

/** A route matches the whole URL, but need not spell out the query or a final slash. */
function patternOf(route: string): string {
  return `^${route.split('*').map(escape).join('.*')}/?(\\?.*)?$`;
}

function escape(text: string): string {
  return text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&');
}
