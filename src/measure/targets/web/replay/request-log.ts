import type { CDPSession, Protocol } from 'puppeteer-core';
import type { Pace } from '../../../../../server/source.js';
import type { SentRequest } from '../../../../core/run/timeline.js';
import { mayBeEndless, PACE_HEADER, placeOfRequest, WAITING_FRAGMENT } from '../../../../probe/protocol.js';
import { gzippedBytes, Identities } from '../../replay/request-facts.js';
import { requestBody } from '../requests.js';
import type { ServedApp } from '../served-app.js';

/** Nobody waits for the others: beacons, prefetches, manifests and streams. */
const KINDS: Partial<Record<Protocol.Network.ResourceType, SentRequest['kind']>> = {
  Document: 'document',
  Script: 'script',
  Stylesheet: 'style',
  Image: 'image',
  Font: 'font',
  Fetch: 'data',
  XHR: 'data',
};

interface Open {
  request: SentRequest;
  /** When it had been sent to a real server that may still be making the body, in the browser's seconds. */
  sentAt?: number;
  isText?: boolean;
  /** Of data. The browser may report a body that was read as a stream as cancelled, and then does not keep it. */
  pieces?: Promise<string>[];
}

/** Notes what a replay asks of the network, so that it can be priced. */
export class RequestLog {
  private fresh: SentRequest[] = [];
  private nextRound = 0;
  private readonly open = new Map<string, Open>();
  private readonly identities = new Identities();
  private readonly weighing: Promise<unknown>[] = [];

  constructor(private readonly app: ServedApp) {}

  get hasFresh(): boolean {
    return this.fresh.length > 0;
  }

  /** Copying a body costs the page CPU, so a timed replay does that only for a URL that no earlier one has weighed. */
  listen(cdp: CDPSession, isTimed: boolean): void {
    cdp.on('Network.requestWillBeSent', (event) => {
      const open = this.sent(event);
      if (open?.request.kind !== 'data' || (isTimed && this.app.gzippedBytes.has(open.request.url))) return;
      const streamed = cdp.send('Network.streamResourceContent', { requestId: event.requestId });
      open.pieces = [streamed.then(({ bufferedData }) => bufferedData).catch(() => '')];
    });
    cdp.on('Network.requestServedFromCache', ({ requestId }) => {
      const { request } = this.open.get(requestId) ?? {};
      this.fresh = this.fresh.filter((each) => each !== request);
      this.open.delete(requestId);
    });
    cdp.on('Network.responseReceived', (event) => this.answered(event));
    cdp.on('Network.dataReceived', ({ requestId, dataLength, data = '' }) => {
      const { request, pieces } = this.open.get(requestId) ?? {};
      if (request) request.bytes = request.rawBytes += dataLength;
      pieces?.push(Promise.resolve(data));
    });
    cdp.on('Network.loadingFinished', (event) => this.ended(cdp, event));
    cdp.on('Network.loadingFailed', (event) => this.ended(cdp, event));
  }

  /** Those made since this was last asked. Their sizes are known once `weighed` has resolved. */
  take(): SentRequest[] {
    this.nextRound = 0;
    return this.fresh.splice(0);
  }

  /** As the timeline has it. */
  shortUrl(url: string): string {
    const [{ origin }, place] = [this.app.url, placeOfRequest(url)];
    return place.startsWith(`${origin}/`) ? place.slice(origin.length) : place;
  }

  async weighed(): Promise<void> {
    await Promise.all(this.weighing);
  }

  private sent(event: Protocol.Network.RequestWillBeSentEvent): Open | undefined {
    const { requestId, request: asked, type = 'Other', loaderId } = event;
    const kind = KINDS[type];
    // Without a loader it is a worker's script, which ends in the worker's own session.
    if (!kind || !asked.url.startsWith('http') || (loaderId === '' && kind !== 'data')) return undefined;
    const redirected = this.open.get(requestId)?.request;
    const request: SentRequest = {
      url: this.shortUrl(asked.url),
      kind,
      identity: this.identities.of(asked.method, asked.url, requestBody(asked)),
      blocks: asked.urlFragment === WAITING_FRAGMENT || undefined,
      round: redirected ? redirected.round + 1 : this.nextRound,
      ...{ frame: 0, bytes: 0, rawBytes: 0, serverMs: 0, tapedMs: 0 },
    };
    this.open.set(requestId, { request });
    this.fresh.push(request);
    // The browser may tell of a page's requests before it tells of the page's answer.
    if (kind === 'document') this.nextRound = request.round + 1;
    return this.open.get(requestId);
  }

  private answered({ requestId, response }: Protocol.Network.ResponseReceivedEvent): void {
    const open = this.open.get(requestId);
    if (!open) return;
    const { request } = open;
    const { timing, remotePort, headers, mimeType } = response;
    open.isText = !/^(image|font|video|audio)\/(?!svg)/.test(mimeType) && request.kind !== 'font';
    request.tapedMs = (JSON.parse(headers[PACE_HEADER] ?? 'null') as Pace | null)?.waitMs ?? 0;
    // Files come from a CDN in production, so only pages and data have a server's time. Our own server's is not the app's.
    const isComputed = request.kind === 'document' || request.kind === 'data';
    if (!timing || !remotePort || !isComputed || String(remotePort) === new URL(this.app.server.origin).port) return;
    // Frameworks stream a page's data as they do the page: the headers come at once, and a slow part later.
    const hasLength = Object.keys(headers).some((name) => name.toLowerCase() === 'content-length');
    if (request.kind === 'document' || !(hasLength || mayBeEndless(mimeType)))
      open.sentAt = timing.requestTime + timing.sendEnd / 1000;
    request.serverMs = Math.max(1, Math.round(timing.receiveHeadersEnd - timing.sendEnd));
  }

  private ended(cdp: CDPSession, { requestId, timestamp }: { requestId: string; timestamp: number }): void {
    const { request, sentAt, isText, pieces } = this.open.get(requestId) ?? {};
    this.open.delete(requestId);
    if (!request) return;
    if (request.kind !== 'data' && request.kind !== 'document') this.nextRound = request.round + 1;
    if (sentAt !== undefined) request.serverMs = Math.max(request.serverMs, Math.round((timestamp - sentAt) * 1000));
    if (!isText) return;

    const byLength = this.app.gzippedBytes.get(request.url) ?? new Map<number, Promise<number>>();
    const bytes =
      byLength.get(request.rawBytes) ?? weigh(cdp, requestId, pieces, request.rawBytes).catch(() => request.rawBytes);
    this.app.gzippedBytes.set(request.url, byLength.set(request.rawBytes, bytes));
    this.weighing.push(bytes.then((known) => (request.bytes = known)));
  }
}

async function weigh(cdp: CDPSession, requestId: string, pieces: Open['pieces'] = [], length: number): Promise<number> {
  const streamed = Buffer.concat((await Promise.all(pieces)).map((piece) => Buffer.from(piece, 'base64')));
  if (streamed.length === length) return gzippedBytes(streamed);
  const { body, base64Encoded } = await cdp.send('Network.getResponseBody', { requestId });
  return gzippedBytes(Buffer.from(body, base64Encoded ? 'base64' : 'utf8'));
}
