import { isUtf8 } from 'node:buffer';
import { outlineOf } from './client-messages.js';
import { TAPE_FORMAT, toPayload, type Exchange, type Frame, type Stream, type Tape } from './format.js';
import { redactHeaders, redactUrl, requestDigest } from './redact.js';

export interface ObservedExchange {
  method: string;
  url: string | URL;
  requestBody?: string;
  status: number;
  /** Of the response. */
  headers: Record<string, string>;
  /** Already decompressed. */
  body: Uint8Array;
}

type StreamId = string | number;

/** Builds a tape from observed traffic, redacting on the way in. Times may be on any one clock. */
export class TapeRecorder {
  readonly #appOrigin: string;
  readonly #http: Exchange[] = [];
  readonly #streams: Stream[] = [];
  readonly #open = new Map<StreamId, { stream: Stream; openedAtMs: number }>();

  constructor(appOrigin: string) {
    this.#appOrigin = new URL(appOrigin).origin;
  }

  http({ method, url: observedUrl, requestBody, status, headers, body }: ObservedExchange): void {
    const url = new URL(observedUrl);
    // Browsers also report data: and blob: URLs and socket handshakes, none of which is replayed as a request.
    if (!url.protocol.startsWith('http') || status < 200) return;
    this.#http.push({
      method: method.toUpperCase(),
      url: redactUrl(url).href,
      ...(requestBody ? { requestDigest: requestDigest(requestBody) } : {}),
      status,
      headers: redactHeaders(headers, url),
      body: toPayload(isUtf8(body) ? Buffer.from(body).toString() : body),
    });
  }

  open(id: StreamId, { kind, url, atMs }: { kind: Stream['kind']; url: string | URL; atMs: number }): void {
    const stream: Stream = { kind, url: redactUrl(new URL(url)).href, frames: [] };
    this.#streams.push(stream);
    this.#open.set(id, { stream, openedAtMs: atMs });
  }

  /** For server-sent events, `data` is one event's raw text, with its blank line. */
  frame(id: StreamId, { from, data, atMs }: { from: Frame['from']; data: string | Uint8Array; atMs: number }): void {
    const open = this.#open.get(id);
    open?.stream.frames.push({
      from,
      atMs: elapsedMs(open.openedAtMs, atMs),
      ...(from === 'client' ? outlineOf(data) : toPayload(data)),
    });
  }

  close(id: StreamId, atMs: number): void {
    const open = this.#open.get(id);
    if (open) open.stream.closedAtMs = elapsedMs(open.openedAtMs, atMs);
    this.#open.delete(id);
  }

  tape(): Tape {
    return {
      ...TAPE_FORMAT,
      appOrigin: this.#appOrigin,
      http: [...this.#http],
      streams: this.#streams.map((stream) => ({ ...stream, frames: [...stream.frames] })),
    };
  }
}

function elapsedMs(fromMs: number, toMs: number): number {
  return Math.max(0, Math.round((toMs - fromMs) * 1000) / 1000);
}
