import { isUtf8 } from 'node:buffer';
import { outlineOf } from './client-messages.js';
import { withPollsOnSockets } from './engine-io.js';
import { TAPE_FORMAT, toPayload, type Exchange, type Stream, type Tape } from './format.js';
import { identityOf, keptOf, type Identity } from './ids.js';
import type { Observed, ObservedExchange, ObservedFrame, ObservedStream } from './observed.js';
import { redactHeaders, redactUrl, requestDigest } from './redact.js';

type StreamId = string | number;
type Identify = (message: string | Uint8Array | undefined) => Identity;

/** A frame is told from others only to have its ids mapped. */
const withIds = (identity: Identity): Identity => (identity.ids ? identity : {});

/** A body that is all there this soon after its headers came whole. */
const WHOLE_WITHIN_MS = 20;
/** Beyond this, neighbours are joined. */
const MOST_CHUNKS = 10_000;

/** Gathers observed traffic, and makes a redacted tape of it. */
export class TapeRecorder {
  /** What to add to the observed times to have them since the Unix epoch. Without it, the tape has no date. */
  epochOffsetMs: number | undefined;
  readonly #appOrigin: string;
  readonly #observed: Observed = { http: [], streams: [] };
  readonly #open = new Map<StreamId, ObservedStream>();

  constructor(appOrigin: string) {
    this.#appOrigin = new URL(appOrigin).origin;
  }

  http(exchange: ObservedExchange): void {
    // Browsers also report data: and blob: URLs and socket handshakes, none of which is replayed as a request.
    if (new URL(exchange.url).protocol.startsWith('http') && exchange.status >= 200) this.#observed.http.push(exchange);
  }

  open(id: StreamId, opening: Omit<ObservedStream, 'frames'>): void {
    const stream = { ...opening, frames: [] };
    this.#observed.streams.push(stream);
    this.#open.set(id, stream);
  }

  frame(id: StreamId, frame: ObservedFrame): void {
    this.#open.get(id)?.frames.push(frame);
  }

  close(id: StreamId, atMs: number): void {
    const stream = this.#open.get(id);
    if (stream) stream.closedAtMs = atMs;
    this.#open.delete(id);
  }

  tape(): Tape {
    const { http, streams } = withPollsOnSockets(this.#observed);
    const beginnings = [...http.map(({ times }) => times?.askedMs ?? Infinity), ...streams.map(({ atMs }) => atMs)];
    const began = new Date(beginnings.reduce((a, b) => Math.min(a, b), Infinity) + (this.epochOffsetMs ?? NaN));
    const heard = streams.flatMap(({ frames }) =>
      frames.flatMap(({ from, data }) => (from === 'server' ? [data] : [])),
    );
    const said = [...http.map(({ body }) => body), ...heard].map((data) => Buffer.from(data));
    const identify: Identify = (message) => keptOf(identityOf(message), (id) => said.some((data) => data.includes(id)));
    return {
      ...TAPE_FORMAT,
      appOrigin: this.#appOrigin,
      ...(Number.isFinite(began.getTime()) && { recordedAt: began.toISOString() }),
      http: http.map((exchange) => exchangeOf(exchange, identify)),
      streams: streams.map((stream) => streamOf(stream, identify)),
    };
  }
}

function exchangeOf(
  { method, url: seenUrl, requestBody, status, headers, body, times }: ObservedExchange,
  identify: Identify,
): Exchange {
  const url = new URL(seenUrl);
  return {
    method: method.toUpperCase(),
    url: redactUrl(url).href,
    ...(requestBody ? { requestDigest: requestDigest(requestBody) } : {}),
    status,
    headers: redactHeaders(headers, url),
    body: toPayload(isUtf8(body) ? Buffer.from(body).toString() : body),
    ...identify(requestBody),
    ...(times && timingOf(times)),
  };
}

function timingOf({
  askedMs,
  headersMs,
  chunks,
  unfinished,
}: NonNullable<ObservedExchange['times']>): Partial<Exchange> {
  const waitMs = elapsedMs(askedMs, headersMs);
  if (!unfinished && (chunks.at(-1)?.atMs ?? 0) - headersMs < WHOLE_WITHIN_MS) return { waitMs };
  const together = Math.ceil(chunks.length / MOST_CHUNKS);
  const pieces: [number, number][] = [];
  chunks.forEach(({ atMs, bytes }, index) => {
    const at = Math.floor(index / together);
    pieces[at] = [elapsedMs(headersMs, atMs), bytes + (pieces[at]?.[1] ?? 0)];
  });
  return { waitMs, chunks: pieces, ...(unfinished && { unfinished }) };
}

function streamOf({ kind, url, atMs: openedAtMs, frames, closedAtMs }: ObservedStream, identify: Identify): Stream {
  return {
    kind,
    url: redactUrl(new URL(url)).href,
    frames: frames.map(({ from, data, atMs }) => ({
      from,
      atMs: elapsedMs(openedAtMs, atMs),
      ...(from === 'client' ? { ...outlineOf(data), ...withIds(identify(data)) } : toPayload(data)),
    })),
    ...(closedAtMs !== undefined && { closedAtMs: elapsedMs(openedAtMs, closedAtMs) }),
  };
}

function elapsedMs(fromMs: number, toMs: number): number {
  return Math.max(0, Math.round((toMs - fromMs) * 1000) / 1000);
}
