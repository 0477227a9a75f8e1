import type { CDPSession, Protocol } from 'puppeteer-core';
import type { ObservedExchange } from '../../../../../server/tape/observed.js';
import type { TapeRecorder } from '../../../../../server/tape/recorder.js';
import { placeOfRequest } from '../../../../probe/protocol.js';
import { eventText } from '../../recording.js';
import { isData, requestBody } from '../requests.js';

interface Open {
  cdp: CDPSession;
  sent: Protocol.Network.RequestWillBeSentEvent;
  /** What a service worker asks of the app's own origin may be a part of the build. */
  mayBeBuild: boolean;
  response?: Protocol.Network.Response;
  headersMs?: number;
  chunks: { atMs: number; bytes: number }[];
  /** The browser keeps no body that did not end, so it is taken as it comes. */
  early?: Promise<string | undefined>;
  later: Buffer[];
}

/** Writes what the browser reports of the traffic of a page and its workers to a recorder. */
export class NetworkListener {
  /** Requests that could not be put on the tape. */
  readonly skipped = new Set<string>();
  private readonly open = new Map<string, Open>();
  /** In the order in which they ended, which is the order of the tape. */
  private readonly ended: { request: Open; exchange: Promise<ObservedExchange | undefined> }[] = [];
  private readonly askedAsData = new Set<string>();
  private stopped = false;

  constructor(
    private readonly recorder: TapeRecorder,
    private readonly appOrigin: string,
  ) {}

  listen(cdp: CDPSession, isServiceWorker = false): Promise<unknown> {
    this.listenForSecrets(cdp);
    this.listenToSockets(cdp);
    this.listenToRequests(cdp, isServiceWorker);
    return Promise.all([
      cdp.send('Network.enable', { maxTotalBufferSize: 200_000_000, maxResourceBufferSize: 100_000_000 }),
      cdp.send('Network.setCacheDisabled', { cacheDisabled: true }),
    ]);
  }

  /** Streams that are open stay open on the tape. */
  async stop(): Promise<void> {
    for (const requestId of [...this.open.keys()]) this.end(requestId, false);
    this.stopped = true;
    const failed = new Set<string>();
    const kept = new Set<string>();
    // A service worker answers in a replay too, so only what it fetches for that is recorded.
    const served = this.ended.filter(({ request }) => request.response?.fromServiceWorker);
    for (const { request, exchange: read } of this.ended) {
      const { url, method } = request.sent.request;
      if (request.response?.fromServiceWorker || (request.mayBeBuild && !this.askedAsData.has(url))) continue;
      const at = served.findIndex(
        ({ request: { sent } }) => sent.request.url === url && sent.request.method === method,
      );
      const [twin] = at < 0 ? [] : served.splice(at, 1);
      const own = await read;
      // A body that it passes on unread is seen only where it arrives.
      const exchange = own?.body.length ? own : ((await twin?.exchange) ?? own);
      if (exchange) this.recorder.http(exchange);
      (exchange ? kept : failed).add(placeOfRequest(url));
    }
    // A poll always has one more request waiting.
    for (const place of failed) if (!kept.has(place)) this.skipped.add(place);
  }

  /** Also in requests that are not for data. Only the "extra info" has the cookies. */
  private listenForSecrets(cdp: CDPSession): void {
    const { recorder } = this;
    const inspect = ({ headers }: { headers: Protocol.Network.Headers }): void => recorder.inspect({ headers });
    cdp.on('Network.requestWillBeSent', ({ request }) => {
      const { url, headers } = request;
      if (url.startsWith('http')) recorder.inspect({ url, headers, requestBody: requestBody(request) });
    });
    cdp.on('Network.requestWillBeSentExtraInfo', inspect);
    cdp.on('Network.responseReceivedExtraInfo', inspect);
    cdp.on('Network.webSocketWillSendHandshakeRequest', ({ request }) => inspect(request));
    cdp.on('Network.webSocketHandshakeResponseReceived', ({ response }) => inspect(response));
  }

  private listenToSockets(cdp: CDPSession): void {
    const { recorder } = this;
    const urls = new Map<string, string>();
    const frame = (from: 'client' | 'server') => (event: Protocol.Network.WebSocketFrameSentEvent) => {
      const { opcode, payloadData } = event.response;
      if (opcode !== 1 && opcode !== 2) return;
      recorder.frame(event.requestId, {
        from,
        data: opcode === 1 ? payloadData : Buffer.from(payloadData, 'base64'),
        atMs: event.timestamp * 1000,
      });
    };
    cdp.on('Network.webSocketCreated', ({ requestId, url }) => void urls.set(requestId, url));
    cdp.on('Network.webSocketWillSendHandshakeRequest', (event) => this.noteClock(event));
    cdp.on('Network.webSocketHandshakeResponseReceived', ({ requestId, timestamp }) => {
      const url = urls.get(requestId);
      urls.delete(requestId);
      if (url) recorder.open(requestId, { kind: 'websocket', url, atMs: timestamp * 1000 });
    });
    cdp.on('Network.webSocketFrameError', ({ requestId }) => {
      const unopened = urls.get(requestId);
      if (unopened) this.skipped.add(placeOfRequest(unopened));
    });
    cdp.on('Network.webSocketFrameSent', frame('client'));
    cdp.on('Network.webSocketFrameReceived', frame('server'));
    cdp.on(
      'Network.webSocketClosed',
      ({ requestId, timestamp }) => void (this.stopped || recorder.close(requestId, timestamp * 1000)),
    );
  }

  private listenToRequests(cdp: CDPSession, isServiceWorker: boolean): void {
    const { recorder, open } = this;
    cdp.on('Network.requestWillBeSent', (sent) => {
      const { requestId, request, redirectResponse: response, timestamp, type = 'Other' } = sent;
      this.noteClock(sent);
      Object.assign(open.get(requestId) ?? {}, { response, headersMs: timestamp * 1000 });
      this.end(requestId, true, Promise.resolve(new Uint8Array()));
      if (this.stopped || request.method === 'OPTIONS' || !isData(request.url, type, this.appOrigin)) return;
      if (!isServiceWorker) this.askedAsData.add(request.url);
      const mayBeBuild = isServiceWorker && new URL(request.url).origin === this.appOrigin;
      open.set(requestId, { cdp, sent, mayBeBuild, chunks: [], later: [] });
    });
    cdp.on('Network.responseReceived', ({ requestId, response, timestamp }) => {
      const request = open.get(requestId);
      if (!request) return;
      const isEvents = request.sent.type === 'EventSource';
      if (isEvents) recorder.open(requestId, { kind: 'sse', url: request.sent.request.url, atMs: timestamp * 1000 });
      if (isEvents) return void open.delete(requestId);
      const early = cdp.send('Network.streamResourceContent', { requestId }).catch(() => undefined);
      Object.assign(request, { response, headersMs: timestamp * 1000, early: early.then((got) => got?.bufferedData) });
    });
    cdp.on('Network.dataReceived', ({ requestId, timestamp, dataLength, data }) => {
      if (dataLength > 0) open.get(requestId)?.chunks.push({ atMs: timestamp * 1000, bytes: dataLength });
      if (data) open.get(requestId)?.later.push(Buffer.from(data, 'base64'));
    });
    cdp.on('Network.eventSourceMessageReceived', ({ requestId, timestamp, ...event }) =>
      recorder.frame(requestId, { from: 'server', data: eventText(event), atMs: timestamp * 1000 }),
    );
    cdp.on('Network.loadingFinished', ({ requestId }) => this.end(requestId, true));
    // A body that the server cut off ends there. One that the page let go of would have gone on.
    cdp.on('Network.loadingFailed', ({ requestId, canceled }) => this.end(requestId, !canceled));
  }

  private noteClock({ wallTime, timestamp }: { wallTime: number; timestamp: number }): void {
    this.recorder.epochOffsetMs ??= (wallTime - timestamp) * 1000;
  }

  private end(requestId: string, finished: boolean, body?: Promise<Uint8Array>): void {
    const request = this.open.get(requestId);
    this.open.delete(requestId);
    if (request)
      this.ended.push({ request, exchange: exchangeOf(request, finished, body ?? bodyOf(request, finished)) });
  }
}

async function bodyOf({ cdp, sent, early, later }: Open, finished: boolean): Promise<Uint8Array | undefined> {
  const whole = finished
    ? cdp.send('Network.getResponseBody', { requestId: sent.requestId }).catch(() => undefined)
    : undefined;
  const [first, read] = await Promise.all([early, whole]);
  if (read?.body) return Buffer.from(read.body, read.base64Encoded ? 'base64' : 'utf8');
  return first === undefined && !read ? undefined : Buffer.concat([Buffer.from(first ?? '', 'base64'), ...later]);
}

async function exchangeOf(
  open: Open,
  finished: boolean,
  read: Promise<Uint8Array | undefined>,
): Promise<ObservedExchange | undefined> {
  const { sent, response, headersMs = 0, chunks } = open;
  const { method, url } = sent.request;
  const body = (await read) ?? (response?.status === 204 || method === 'HEAD' ? new Uint8Array() : undefined);
  if (!response || !body) return undefined;
  const { status, headers } = response;
  // The browser also calls it a failure when the page lets go of a body that it has had all of.
  const length = Object.entries(headers).find(([name]) => name.toLowerCase() === 'content-length')?.[1];
  const unfinished = !finished && status !== 204 && method !== 'HEAD' && !(body.length >= Number(length));
  const times = { askedMs: sent.timestamp * 1000, headersMs, chunks, unfinished };
  return { method, url, requestBody: requestBody(sent.request), status, headers, body, times };
}
