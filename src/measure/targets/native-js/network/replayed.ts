import { messageOf } from '../../../../core/errors.js';
import type { Caveat } from '../../../../core/run/caveat.js';
import type { SentRequest } from '../../../../core/run/timeline.js';
import type { HostReply, HostRequest } from '../../../../probe/native/owner.js';
import { tapeOf } from '../../../../project/scenario/tape-file.js';
import { requireTicks } from '../../feed/feed-window.js';
import { createSource, socketPatterns, type Traffic } from '../../feed/source.js';
import { VirtualFeed } from '../../feed/virtual-feed.js';
import { REPLAY_EPOCH_MS } from '../../replay/frame-hooks.js';
import { gzippedBytes, Identities } from '../../replay/request-facts.js';
import type { OutboxAnswer } from '../answers.js';
import { RefusedHost, type Client } from './client.js';
import { bodyOf, toHostReply, withoutQuery, type Arrivals, type Network } from './network.js';
import { describeRefusals } from './routing.js';

/** Where `cv-bench serve` listens. A replay answers for it without opening a port. */
const FEED_ORIGIN = 'http://127.0.0.1:8787';
const RESPONSE_WAIT_MS = 10_000;
const MAX_NAMED = 20;

/** Answers from the feed or the tape. Other requests go out as far as they may, with the clock held. */
export class ReplayedNetwork implements Network {
  private readonly feed: VirtualFeed;
  private due: { atMs: number; id: number; reply: HostReply }[] = [];
  private nowMs = 0;
  private readonly notOnTape = new Set<string>();
  private readonly endless = new Set<string>();
  private readonly sent = new Set<string>();
  private readonly refusedOrigins = new Set<string>();
  private readonly identities = new Identities();
  private readonly failed = new Set<string>();

  constructor(
    private readonly traffic: Traffic,
    private readonly client: Client,
    private readonly withholds?: (url: string) => boolean,
  ) {
    // A native app has no origin of its own, so a tape's URLs stay as they were recorded.
    const origin = traffic.tape ? tapeOf(traffic.tape).appOrigin : FEED_ORIGIN;
    const sockets = socketPatterns(traffic, FEED_ORIGIN).map((pattern) => new RegExp(pattern));
    const isRouted = (url: string): boolean => URL.canParse(url) && sockets.some((pattern) => pattern.test(url));
    this.feed = new VirtualFeed(createSource(traffic, origin, REPLAY_EPOCH_MS), isRouted);
  }

  get messages(): number {
    return this.feed.messages;
  }

  advanceTo(timeMs: number): Promise<Arrivals> {
    this.nowMs = timeMs;
    const replies = this.due
      .filter(({ atMs }) => atMs <= timeMs)
      .map(({ id, reply }): [number, HostReply] => [id, reply]);
    this.due = this.due.filter(({ atMs }) => atMs > timeMs);
    return Promise.resolve({ events: this.feed.advanceTo(timeMs), replies });
  }

  async hear({ requests, fetches }: Omit<OutboxAnswer, 'errors' | 'worklets'>): Promise<SentRequest[]> {
    for (const request of requests) this.feed.hear(request);
    const sent: SentRequest[] = [];
    for (const [id, request] of fetches) {
      if (this.withholds?.(withoutQuery(request.url))) continue;
      const { reply, waitMs = 0, serverMs = 0 } = await this.answer(request);
      this.due.push({ atMs: this.nowMs + waitMs, id, reply });
      if (!request.url.startsWith('http') || waitMs === Infinity) continue;
      const body = Buffer.from('base64' in reply ? reply.base64 : '', 'base64');
      sent.push({
        url: withoutQuery(request.url),
        kind: 'data',
        identity: this.identities.of(request.method, request.url, bodyOf(request)?.toString()),
        ...{ frame: 0, round: 0, bytes: await gzippedBytes(body), rawBytes: body.length, serverMs, tapedMs: waitMs },
      });
    }
    return sent;
  }

  beginSteps(): void {
    this.feed.restart();
  }

  endSteps(durationMs: number): void {
    requireTicks(this.traffic, this.feed.messages, this.feed.opened.map(withoutQuery), durationMs);
  }

  caveats(): Caveat[] {
    const refused = this.traffic.tape ? [...this.feed.refused].map(withoutQuery) : [];
    const missing = [...this.notOnTape, ...refused].slice(0, MAX_NAMED).map((request): Caveat => ({
      code: 'not-on-tape',
      message: `Not on the tape: ${request}. Record it again if the app needs this.`,
    }));
    const sent = [...this.sent].slice(0, MAX_NAMED).join(', ') + (this.sent.size > MAX_NAMED ? ' and more' : '');
    const messages = [
      ...[...this.feed.unanswered].map(
        (url) =>
          `The stream ${withoutQuery(url)} stays silent in replays. Route it to the feed with feed.route, or record a tape.`,
      ),
      ...[...this.endless].map(
        (request) =>
          `The response to ${request} never ends, and a native app is given only complete responses, so it got none.`,
      ),
      ...[...this.failed]
        .slice(0, MAX_NAMED)
        .map(
          (url) =>
            `The request to ${url} failed, so the app may not have done its usual work. Start that server, send it to a mock with app.native.redirects, or record a tape.`,
        ),
      ...(sent
        ? [
            `These requests went to the network, so the results change when their responses do: ${sent}. To save the responses on a tape, run \`cv-bench record\`.`,
          ]
        : []),
    ];
    const refusals = describeRefusals(this.refusedOrigins);
    return [
      ...(refusals ? [{ code: 'host-refused', message: refusals } as const] : []),
      ...missing,
      ...messages.map((message): Caveat => ({ code: 'not-replayed', message })),
    ];
  }

  private async answer(request: HostRequest): Promise<{ reply: HostReply; waitMs?: number; serverMs?: number }> {
    if (!URL.canParse(request.url)) return { reply: { error: `"${request.url}" is not a URL.` } };
    const url = new URL(request.url);
    const place = url.origin + url.pathname;
    const named = `${request.method} ${place}`;
    const { tape, feed } = this.traffic;
    const isRemote = url.protocol.startsWith('http');
    if (isRemote && (tape || url.origin === FEED_ORIGIN || (feed && url.pathname.startsWith('/api/market/')))) {
      const reply = this.feed.respond({ method: request.method, url, body: bodyOf(request)?.toString() });
      if (tape && !reply) this.notOnTape.add(named);
      if (!reply) return { reply: tape ? { error: 'Not on the tape.' } : { status: 404, headers: [], base64: '' } };
      if (reply.guessed) this.notOnTape.add(`this body of ${named}, which got the response to a different body`);
      const { waitMs = 0, chunks, unfinished } = reply.pace ?? {};
      if (unfinished && chunks?.length) this.endless.add(named);
      return { reply: toHostReply(reply), waitMs: unfinished ? Infinity : waitMs + (chunks?.at(-1)?.[0] ?? 0) };
    }
    try {
      const fromMs = performance.now();
      const reply = toHostReply(await this.client.send(request, AbortSignal.timeout(RESPONSE_WAIT_MS)));
      if (isRemote) this.sent.add(`${request.method} ${this.client.whereIs(place)}`);
      return { reply, serverMs: Math.round(performance.now() - fromMs) };
    } catch (error) {
      if (error instanceof RefusedHost) this.refusedOrigins.add(error.origin);
      else this.failed.add(isRemote ? this.client.whereIs(place) : withoutQuery(url.href).slice(0, 200));
      return { reply: { error: messageOf(error) } };
    }
  }
}
