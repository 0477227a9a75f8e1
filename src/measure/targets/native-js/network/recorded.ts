import { setTimeout as sleep } from 'node:timers/promises';
import { WebSocket } from 'ws';
import { fromPayload, toPayload } from '../../../../../server/tape/format.js';
import type { TapeRecorder } from '../../../../../server/tape/recorder.js';
import { messageOf } from '../../../../core/errors.js';
import type { Caveat } from '../../../../core/run/caveat.js';
import type { Handshake, HostRequest } from '../../../../probe/native/owner.js';
import type { StreamRequest } from '../../../../probe/protocol.js';
import type { OutboxAnswer } from '../answers.js';
import type { Client } from './client.js';
import { bodyOf, toHostReply, withoutQuery, type Arrivals, type Network } from './network.js';

const ABNORMAL = 1006;

/** The app's real servers, with a recorder listening. It holds the app's clock back to the real one. */
export class RecordedNetwork implements Network {
  readonly messages = 0;
  /** What failed, or had no answer yet. */
  readonly skipped = new Set<string>();
  private readonly sockets = new Map<number, WebSocket>();
  private readonly arrived: Arrivals = { events: [], replies: [] };
  private readonly closing = new AbortController();
  private readonly pending = new Set<Promise<void>>();
  private nowMs = 0;
  private frameAtMs = performance.now();

  constructor(
    private readonly recorder: TapeRecorder,
    private readonly client: Client,
  ) {
    recorder.epochOffsetMs = performance.timeOrigin;
  }

  async advanceTo(timeMs: number): Promise<Arrivals> {
    // Time that the app lost, as in starting, is not made up: its servers must get all of each wait.
    this.frameAtMs = Math.max(this.frameAtMs + timeMs - this.nowMs, performance.now());
    await sleep(this.frameAtMs - performance.now());
    this.nowMs = timeMs;
    return { events: this.arrived.events.splice(0), replies: this.arrived.replies.splice(0) };
  }

  hear({ requests, handshakes, fetches }: Omit<OutboxAnswer, 'errors' | 'worklets'>): Promise<never[]> {
    for (const request of requests) this.pass(request, new Map(handshakes).get(request.id));
    for (const [id, request] of fetches) this.pending.add(this.fetch(id, request));
    return Promise.resolve([]);
  }

  beginSteps = (): void => undefined;
  endSteps = (): void => undefined;

  caveats(): Caveat[] {
    return [...this.skipped].map((url) => ({
      code: 'not-replayed',
      message: `${url} did not respond. Check that its server is running.`,
    }));
  }

  async close(): Promise<void> {
    this.closing.abort();
    for (const socket of this.sockets.values()) socket.terminate();
    await Promise.all(this.pending);
  }

  private async fetch(id: number, request: HostRequest): Promise<void> {
    const askedMs = performance.now();
    const { method, url } = request;
    const requestBody = bodyOf(request)?.toString();
    this.recorder.inspect({ url, requestBody, headers: Object.fromEntries(request.headers) });
    try {
      const reply = await this.client.send(request, this.closing.signal);
      const times = { askedMs, headersMs: performance.now(), chunks: [] };
      this.recorder.http({ ...reply, method, url, requestBody, times });
      this.arrived.replies.push([id, toHostReply(reply)]);
    } catch (error) {
      this.skipped.add(withoutQuery(url));
      this.arrived.replies.push([id, { error: messageOf(error) }]);
    }
  }

  private pass(request: StreamRequest, handshake: Handshake | undefined): void {
    if (request.type === 'open') return this.open(request.id, request.url, handshake);
    const socket = this.sockets.get(request.id);
    if (request.type === 'close') return void (this.sockets.delete(request.id) && socket?.terminate());
    if (socket?.readyState !== WebSocket.OPEN) return;
    const data = fromPayload(request.data);
    this.recorder.frame(request.id, { from: 'client', data, atMs: performance.now() });
    socket.send(data);
  }

  private open(id: number, url: string, handshake: Handshake | undefined): void {
    const { recorder, arrived } = this;
    const failed = (): void => void this.skipped.add(withoutQuery(url));
    const closed = (code: number): void => void arrived.events.push({ id, atMs: this.nowMs, type: 'close', code });
    recorder.inspect({ url, headers: handshake?.headers });
    let socket: WebSocket;
    try {
      socket = new WebSocket(this.client.whereIs(url), handshake?.protocols, { headers: handshake?.headers });
    } catch {
      failed();
      return closed(ABNORMAL);
    }
    this.sockets.set(id, socket);
    socket.on('error', failed);
    socket.on('upgrade', ({ headers }) =>
      recorder.inspect({ headers: { 'set-cookie': headers['set-cookie']?.join('\n') ?? '' } }),
    );
    socket.on('open', () => {
      recorder.open(id, { kind: 'websocket', url, atMs: performance.now() });
      arrived.events.push({ id, atMs: this.nowMs, type: 'open' });
    });
    socket.on('message', (bytes: Buffer, isBinary) => {
      const data = isBinary ? bytes : bytes.toString();
      recorder.frame(id, { from: 'server', data, atMs: performance.now() });
      arrived.events.push({ id, atMs: this.nowMs, type: 'message', data: toPayload(data) });
    });
    socket.on('close', (code) => {
      // Only the server's closing belongs on the tape.
      if (!this.sockets.has(id) || this.closing.signal.aborted) return;
      recorder.close(id, performance.now());
      closed(code);
    });
  }
}
