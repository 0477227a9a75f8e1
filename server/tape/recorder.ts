import { isUtf8 } from 'node:buffer';
import { outlineOf } from './client-messages.js';
import { withPollsOnSockets } from './engine-io.js';
import { TAPE_FORMAT, toPayload, type Exchange, type Stream, type Tape } from './format.js';
import { identityOf, keptOf, type Identity } from './ids.js';
import type { Observed, ObservedExchange, ObservedFrame, ObservedStream, Untaped } from './observed.js';
import { requestDigest } from './redact.js';
import { answersIn, findSecrets, maskTraffic, maskUrl } from './secrets/mask-traffic.js';
import { Secrets } from './secrets/secrets.js';
import { StringSet } from './string-set.js';

type StreamId = string | number;
type Identify = (message: string | Uint8Array | undefined) => Identity;

/** A frame is told from others only to have its ids mapped. */
const withIds = (identity: Identity): Identity => (identity.ids ? identity : {});

/** A body that is all there this soon after its headers came whole. */
const WHOLE_WITHIN_MS = 20;
/** Beyond this, neighbours are joined. */
const MOST_CHUNKS = 10_000;

/** Gathers observed traffic, and makes a tape of it with a placeholder for each secret. */
export class TapeRecorder {
  /** What to add to the observed times to have them since the Unix epoch. Without it, the tape has no date. */
  epochOffsetMs: number | undefined;
  readonly #appOrigin: string;
  readonly #observed: Observed = { http: [], streams: [] };
  readonly #open = new Map<StreamId, ObservedStream>();
  readonly #untaped: Untaped[] = [];
  readonly #known = new Set<string>();
  #secrets = new Secrets();

  constructor(appOrigin: string) {
    this.#appOrigin = new URL(appOrigin).origin;
  }

  /** Values to mask wherever they occur, whether or not the traffic shows them to be secrets. */
  addSecrets(values: Iterable<string>): void {
    for (const value of values) this.#known.add(value);
  }

  /** Learns the secrets in what the tape does not keep, such as a request's headers or the page's own address. */
  inspect(untaped: Untaped): void {
    this.#untaped.push(untaped);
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
    const observed = withPollsOnSockets(this.#observed);
    this.#secrets = findSecrets(observed, this.#untaped, this.#known);
    const { http, streams } = maskTraffic(observed, this.#secrets);
    const beginnings = [...http.map(({ times }) => times?.askedMs ?? Infinity), ...streams.map(({ atMs }) => atMs)];
    const began = new Date(beginnings.reduce((a, b) => Math.min(a, b), Infinity) + (this.epochOffsetMs ?? NaN));
    const identify = identifierFor({ http, streams });
    return {
      ...TAPE_FORMAT,
      appOrigin: this.#appOrigin,
      ...(Number.isFinite(began.getTime()) && { recordedAt: began.toISOString() }),
      http: http.map((exchange) => exchangeOf(exchange, identify)),
      streams: streams.map((stream) => streamOf(stream, identify)),
    };
  }

  /** Masks the secrets of the last `tape` in a message about the recording. */
  maskText(text: string): string {
    return text
      .split(/(\b(?:http|ws)s?:\/\/\S+)/)
      .map((part, at) => (at % 2 && URL.canParse(part) ? maskUrl(part, this.#secrets) : this.#secrets.maskKnown(part)))
      .join('');
  }
}

function identifierFor(traffic: Observed): Identify {
  const sent = traffic.streams.flatMap(({ frames }) => frames.filter(({ from }) => from === 'client'));
  const messages = [...traffic.http.map(({ requestBody }) => requestBody), ...sent.map(({ data }) => data)];
  const identities = new Map(messages.map((message) => [message, identityOf(message)]));
  const ids = new StringSet([...identities.values()].flatMap(({ ids = {} }) => Object.values(ids).map(String)));
  const echoed = new Set<string>();
  for (const answer of answersIn(traffic)) for (const { text } of ids.findIn(answer)) echoed.add(text);
  return (message) => keptOf(identities.get(message) ?? {}, (id) => echoed.has(id));
}

function exchangeOf(
  { method, url, requestBody, status, headers, body, times }: ObservedExchange,
  identify: Identify,
): Exchange {
  return {
    method: method.toUpperCase(),
    url: String(url),
    ...(requestBody ? { requestDigest: requestDigest(requestBody) } : {}),
    status,
    headers,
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
    url: String(url),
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
