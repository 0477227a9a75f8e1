import { isDeepStrictEqual } from 'node:util';
import { isReadOnly } from '../read-only.js';
import type { Pace, Reply, SourceRequest } from '../source.js';
import { fromPayload, recordEnds, type Exchange, type Tape } from './format.js';
import { groupBy } from './group-by.js';
import { hear, IdMap, type Heard } from './ids.js';
import { MessageIndex } from './message-index.js';
import { Recordings, type TapeContext } from './recordings.js';
import { redactedDigest, requestDigest } from './redact.js';

// Spelled out, because "*" is no wildcard for a request with credentials.
const PREFLIGHT_HEADERS = {
  'access-control-allow-methods': 'GET, HEAD, POST, PUT, PATCH, DELETE',
  'access-control-allow-headers': '*, authorization, content-type',
};

/** A request that follows its own answer this closely, again and again, is a long poll. */
const AT_ONCE_MS = 100;
const LEAST_POLLS = 3;
/** For a long poll on a tape without times. Answered at once, it would spin. */
const GUESSED_POLL_MS = 1000;
/** For a stream on such a tape: a little over a frame, so that each record is drawn by itself. */
const GUESSED_RECORD_MS = 20;

/** Answers requests from a tape, `speed` times as fast as it was recorded. */
export function httpReplay(
  exchanges: Tape['http'],
  tape: TapeContext,
  speed: number,
): (request: SourceRequest, nowMs: number) => Reply | undefined {
  const { origins } = tape;
  const recordings = new Recordings(exchanges, tape, ({ method }) => method);
  const methods = [...new Set(exchanges.map(({ method }) => method))];
  const indexes = new Map<Exchange[], BodyIndex>();
  const cors = { 'access-control-allow-origin': origins.current, 'access-control-allow-credentials': 'true' };
  const repeats = new Map<Exchange, { answeredAtMs: number; inARow: number }>();

  const places = new Map(exchanges.map((exchange, place) => [exchange, place]));
  const lastGiven = new Map<Exchange[], Exchange>();
  let lastWrite = -1;

  /** The recording may have read the same answer more often before a write. Once that write is made, those are out of date. */
  function takeFrom(candidates: Exchange[]): Exchange | undefined {
    const [exchange, last] = [recordings.take(candidates), lastGiven.get(candidates)];
    if (!exchange) return undefined;
    const place = places.get(exchange) ?? 0;
    if (!isReadOnly(exchange.method)) lastWrite = place;
    const isOutOfDate =
      place < lastWrite && exchange !== candidates.at(-1) && isDeepStrictEqual(exchange.body, last?.body);
    if (last && isOutOfDate) return takeFrom(candidates);
    lastGiven.set(candidates, exchange);
    return exchange;
  }

  function isUntimedPoll(exchange: Exchange, nowMs: number): boolean {
    if (exchange.waitMs !== undefined) return false;
    const last = repeats.get(exchange);
    const inARow = last && nowMs - last.answeredAtMs < AT_ONCE_MS ? last.inARow + 1 : 0;
    repeats.set(exchange, { answeredAtMs: nowMs + (inARow >= LEAST_POLLS ? GUESSED_POLL_MS : 0), inARow });
    return inARow >= LEAST_POLLS;
  }

  function paceOf({ waitMs, chunks, unfinished }: Exchange, bytes: number): Pace | undefined {
    if (waitMs === undefined) return undefined;
    // An id of another length makes a body of another length.
    const total = chunks?.reduce((all, [, size]) => all + size, 0) || 1;
    let sent = 0;
    const pieces = chunks?.map(([atMs, size]): [number, number] => [
      atMs / speed,
      Math.round(((sent += size) * bytes) / total),
    ]);
    return { waitMs: waitMs / speed, chunks: pieces ?? (unfinished && [[0, bytes]]), unfinished };
  }

  function replyFrom(exchange: Exchange, heard: Heard, nowMs: number): Reply {
    const headers: Record<string, string> = { ...exchange.headers, ...cors };
    if (headers.location?.startsWith(`${origins.recorded}/`)) {
      headers.location = origins.current + headers.location.slice(origins.recorded.length);
    }
    const ids = new IdMap(tape.ids);
    ids.learn(exchange, heard);
    const recorded = fromPayload(exchange.body);
    const body = typeof recorded === 'string' ? new TextEncoder().encode(ids.apply(recorded)) : recorded;
    const reply = { status: exchange.status, headers, body };
    if (isUntimedPoll(exchange, nowMs)) return { ...reply, pace: { waitMs: GUESSED_POLL_MS }, untimed: true };
    const pace = paceOf(exchange, body.length);
    if (pace) return { ...reply, pace };
    const ends = recordEnds(body, headers['content-type'] ?? '');
    if (ends.length < 2) return reply;
    const chunks = ends.map((end, index): [number, number] => [((index + 1) * GUESSED_RECORD_MS) / speed, end]);
    return { ...reply, pace: { waitMs: 0, chunks }, untimed: true };
  }

  return ({ method, url, body }, nowMs) => {
    const { items: candidates, guessed } = recordings.matching(url, method.toUpperCase());
    if (candidates.length > 0) {
      const index = indexes.get(candidates) ?? indexBodies(candidates);
      indexes.set(candidates, index);
      const heard = hear(body);
      const alike =
        index.byDigest.get(body ? requestDigest(body) : undefined) ??
        (body ? index.byDigest.get(redactedDigest(body)) : undefined) ??
        index.messages.mostLike(heard);
      const exchange = takeFrom(alike.length > 0 ? alike : candidates);
      const isGuess = guessed || (alike.length === 0 && index.answersDiffer);
      return exchange && { ...replyFrom(exchange, heard, nowMs), ...(isGuess && { guessed: true }) };
    }

    // Browsers cache preflights, so a recording may well lack one that the replay needs.
    if (method !== 'OPTIONS' || !methods.some((each) => recordings.matching(url, each).items.length > 0))
      return undefined;
    return { status: 204, headers: { ...cors, ...PREFLIGHT_HEADERS }, body: new Uint8Array() };
  };
}

/** The exchanges of one method and URL, by what their requests held. */
interface BodyIndex {
  byDigest: Map<string | undefined, Exchange[]>;
  messages: MessageIndex<Exchange>;
  answersDiffer: boolean;
}

function indexBodies(exchanges: Exchange[]): BodyIndex {
  return {
    byDigest: groupBy(exchanges, (exchange) => exchange.requestDigest),
    messages: new MessageIndex(exchanges),
    answersDiffer: exchanges.some(({ body }) => !isDeepStrictEqual(body, exchanges[0]?.body)),
  };
}
