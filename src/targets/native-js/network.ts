import type { Reply } from '../../../server/source.js';
import { fromPayload } from '../../../server/tape/format.js';
import { messageOf } from '../../errors.js';
import type { HostReply, HostRequest } from '../../probe/native/owner.js';
import type { Caveat } from '../../run/caveat.js';
import { tapeOf } from '../../scenario/tape-file.js';
import { createSource, socketPatterns, type Traffic } from '../feed/source.js';
import { VirtualFeed } from '../feed/virtual-feed.js';
import { REPLAY_EPOCH_MS } from '../replay/frame-hooks.js';

/** Where `cv-bench serve` listens. A replay answers for it without opening a port. */
const FEED_ORIGIN = 'http://127.0.0.1:8787';
const RESPONSE_WAIT_MS = 10_000;

const withoutQuery = (url: string): string => url.replace(/\?.*/, '');

function toHostReply({ status, headers, body }: Reply): HostReply {
  return { status, headers: Object.entries(headers), base64: Buffer.from(body).toString('base64') };
}

/** Answers a native app's sockets and requests from the feed or the tape. Other requests go out, with the clock held. */
export class Network {
  readonly feed: VirtualFeed;
  private readonly notOnTape = new Set<string>();
  private readonly failed = new Set<string>();

  constructor(private readonly traffic: Traffic) {
    // A native app has no origin of its own, so a tape's URLs stay as they were recorded.
    const origin = traffic.tape ? tapeOf(traffic.tape).appOrigin : FEED_ORIGIN;
    const sockets = socketPatterns(traffic, FEED_ORIGIN).map((pattern) => new RegExp(pattern));
    const isRouted = (url: string): boolean => URL.canParse(url) && sockets.some((pattern) => pattern.test(url));
    this.feed = new VirtualFeed(createSource(traffic, origin, REPLAY_EPOCH_MS), isRouted);
  }

  async answer(request: HostRequest): Promise<HostReply> {
    if (!URL.canParse(request.url)) return { error: `"${request.url}" is not a URL.` };
    const { method, headers } = request;
    const url = new URL(request.url);
    const body = request.body && Buffer.from(fromPayload(request.body));
    const { tape, feed } = this.traffic;
    if (tape || url.origin === FEED_ORIGIN || (feed && url.pathname.startsWith('/api/market/'))) {
      const reply = this.feed.respond({ method, url, body: body?.toString() });
      if (reply) return toHostReply(reply);
      if (!tape) return { status: 404, headers: [], base64: '' };
      this.notOnTape.add(`${method} ${withoutQuery(url.href)}`);
      return { error: 'Not on the tape.' };
    }
    try {
      const response = await fetch(url, { method, headers, body, signal: AbortSignal.timeout(RESPONSE_WAIT_MS) });
      const bytes = new Uint8Array(await response.arrayBuffer());
      return toHostReply({ status: response.status, headers: Object.fromEntries(response.headers), body: bytes });
    } catch (error) {
      this.failed.add(withoutQuery(url.href));
      return { error: messageOf(error) };
    }
  }

  caveats(): Caveat[] {
    const refused = this.traffic.tape ? [...this.feed.refused].map(withoutQuery) : [];
    const missing = [...this.notOnTape, ...refused].slice(0, 20).map((request): Caveat => ({
      code: 'not-on-tape',
      message: `Not on the tape: ${request}. Record it again if the app needs this.`,
    }));
    const silent = [...this.feed.unanswered].map(
      (url) =>
        `The stream ${withoutQuery(url)} stays silent in replays. Route it to the feed with feed.route, or record a tape.`,
    );
    const failed = [...this.failed].map(
      (url) =>
        `The request to ${url} failed, so the app may not have done its usual work. Start that server, or record a tape.`,
    );
    return [...missing, ...[...silent, ...failed].map((message): Caveat => ({ code: 'not-replayed', message }))];
  }
}
