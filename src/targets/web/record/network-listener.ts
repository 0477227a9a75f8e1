import type { CDPSession, Protocol } from 'puppeteer-core';
import type { TapeRecorder } from '../../../../server/tape/recorder.js';
import { isData, requestBody } from '../requests.js';

type Sent = Protocol.Network.RequestWillBeSentEvent;

/** Writes what the browser reports of a page's traffic to a recorder. */
export class NetworkListener {
  /** Requests that could not be put on the tape. */
  readonly skipped = new Set<string>();
  private readonly requests = new Map<string, { sent: Sent; response?: Protocol.Network.Response }>();
  /** Bodies are read in the order in which responses ended, which is the order of the tape. */
  private reading: Promise<void> = Promise.resolve();
  private stopped = false;

  constructor(
    private readonly cdp: CDPSession,
    private readonly recorder: TapeRecorder,
    private readonly appOrigin: string,
  ) {}

  async start(): Promise<void> {
    this.listenToSockets();
    this.listenToRequests();
    await this.cdp.send('Network.enable', { maxTotalBufferSize: 200_000_000, maxResourceBufferSize: 100_000_000 });
    await Promise.all([
      this.cdp.send('Network.setCacheDisabled', { cacheDisabled: true }),
      this.cdp.send('Network.setBypassServiceWorker', { bypass: true }),
    ]);
  }

  /** Streams that are open stay open on the tape. */
  async stop(): Promise<void> {
    this.stopped = true;
    await this.reading;
    for (const { sent } of this.requests.values())
      if (sent.type !== 'EventSource') this.skipped.add(sent.request.url.replace(/\?.*/, ''));
  }

  private listenToSockets(): void {
    const { cdp, recorder } = this;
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
    cdp.on('Network.webSocketHandshakeResponseReceived', ({ requestId, timestamp }) => {
      const url = urls.get(requestId);
      if (url) recorder.open(requestId, { kind: 'websocket', url, atMs: timestamp * 1000 });
    });
    cdp.on('Network.webSocketFrameSent', frame('client'));
    cdp.on('Network.webSocketFrameReceived', frame('server'));
    cdp.on(
      'Network.webSocketClosed',
      ({ requestId, timestamp }) => void (this.stopped || recorder.close(requestId, timestamp * 1000)),
    );
  }

  private listenToRequests(): void {
    const { cdp, recorder, requests } = this;
    cdp.on('Network.requestWillBeSent', (sent) => {
      const redirected = requests.get(sent.requestId);
      if (redirected && sent.redirectResponse)
        this.keep(redirected.sent, sent.redirectResponse, Promise.resolve(new Uint8Array()));
      requests.delete(sent.requestId);
      if (sent.request.method !== 'OPTIONS' && isData(sent.request.url, sent.type ?? 'Other', this.appOrigin))
        requests.set(sent.requestId, { sent });
    });
    cdp.on('Network.responseReceived', ({ requestId, response, timestamp }) => {
      const request = requests.get(requestId);
      if (request) request.response = response;
      if (request?.sent.type === 'EventSource')
        recorder.open(requestId, { kind: 'sse', url: request.sent.request.url, atMs: timestamp * 1000 });
    });
    cdp.on('Network.eventSourceMessageReceived', ({ requestId, timestamp, eventName, eventId, data }) => {
      const lines = [
        `event: ${eventName}`,
        ...(eventId ? [`id: ${eventId}`] : []),
        ...data.split('\n').map((line) => `data: ${line}`),
      ];
      recorder.frame(requestId, { from: 'server', data: `${lines.join('\n')}\n\n`, atMs: timestamp * 1000 });
    });
    cdp.on('Network.loadingFinished', ({ requestId }) => {
      const { sent, response } = requests.get(requestId) ?? {};
      requests.delete(requestId);
      if (sent && response && sent.type !== 'EventSource') this.keep(sent, response, this.bodyOf(requestId));
    });
  }

  private async bodyOf(requestId: string): Promise<Uint8Array | undefined> {
    const read = await this.cdp.send('Network.getResponseBody', { requestId }).catch(() => undefined);
    return read && Buffer.from(read.body, read.base64Encoded ? 'base64' : 'utf8');
  }

  private keep(
    { request }: Sent,
    { status, headers }: Protocol.Network.Response,
    read: Promise<Uint8Array | undefined>,
  ): void {
    const { method, url } = request;
    this.reading = this.reading.then(async () => {
      const body = (await read) ?? (status === 204 || method === 'HEAD' ? new Uint8Array() : undefined);
      if (body) this.recorder.http({ method, url, requestBody: requestBody(request), status, headers, body });
      else this.skipped.add(url.replace(/\?.*/, ''));
    });
  }
}
