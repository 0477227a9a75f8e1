import type { Pace } from '../../../../server/source.js';
import { mayBeEndless, PACE_HEADER, placeOfRequest } from '../../protocol.js';
import { absoluteUrl } from '../routes.js';
import { afterRealMs, realNow } from './real-time.js';
import type { Realm } from './realm.js';

type Bytes = Uint8Array<ArrayBuffer>;

interface BodyListener {
  chunk(bytes: Bytes): void;
  end(): void;
  fail(error: unknown): void;
}

/** A response whose headers have come, in virtual time. */
export interface Arrival {
  head: Response;
  /** Whole, or in pieces that are yet to come. The function gives a way to stop them. */
  body: Bytes | null | ((listener: BodyListener) => () => void);
}

/** A real body as it is being read. Times are real milliseconds since its headers. */
interface Reading {
  pieces: { atMs: number; bytes: Bytes }[];
  outcome?: { error?: unknown };
  /** It was still going on when the clock stopped waiting for it. */
  streams?: boolean;
  heard?: () => void;
  cancel(): void;
}

/** Plain text of no stated length that takes this long is a stream too. */
const TRICKLE_MS = 300;

const realFetch = fetch.bind(globalThis);

/** Makes a request for real, and gives its answer at the virtual time at which it is due. */
export async function request(realm: Realm, input: RequestInfo | URL, init?: RequestInit): Promise<Arrival> {
  const { clock, holds } = realm;
  const url = absoluteUrl(input instanceof Request ? input.url : input);
  const [askedMs, realAskedMs] = [clock.taskMs, realNow()];
  const isPoll = realm.polls.includes(placeOfRequest(url));
  const fetching = realFetch(input, init).then(async (head) => {
    const tookMs = realNow() - realAskedMs;
    return { head, tookMs, reading: await readAhead(head) };
  });
  const { head, tookMs, reading } = await holds.hold(url, isPoll ? realm.follow(fetching) : fetching);
  const pace = JSON.parse(head.headers.get(PACE_HEADER) ?? 'null') as Pace | null;
  const dueMs = askedMs + (pace?.waitMs ?? (isPoll ? tookMs : 0));
  if (dueMs > clock.taskMs) await new Promise<void>((resolve) => clock.schedule(dueMs, resolve));

  if (!reading) return { head, body: null };
  if (reading.streams || !reading.outcome) {
    realm.leaks.add(`the stream ${placeOfRequest(url)}, which is not on a tape`);
    return { head, body: (listener) => followReal(realm, reading, listener) };
  }
  if ('error' in reading.outcome) throw reading.outcome.error;
  const whole = joined(reading.pieces.map(({ bytes }) => bytes));
  return { head, body: pace?.chunks ? (listener) => playChunks(realm, whole, pace, listener) : whole };
}

export function joined(parts: Bytes[]): Bytes {
  const whole = new Uint8Array(parts.reduce((total, { length }) => total + length, 0));
  parts.reduce((offset, part) => (whole.set(part, offset), offset + part.length), 0);
  return whole;
}

/** Reads to the end, so that the app never sees pieces of chance sizes. Only a real stream is left to go on. */
async function readAhead({ body, headers, status }: Response): Promise<Reading | undefined> {
  if (!body || [204, 205, 304].includes(status)) return undefined;
  const [reader, fromMs] = [body.getReader(), realNow()];
  const reading: Reading = { pieces: [], cancel: () => void reader.cancel().catch(() => undefined) };
  const ended = (async () => {
    try {
      for (let next = await reader.read(); !next.done; next = await reader.read()) {
        reading.pieces.push({ atMs: realNow() - fromMs, bytes: next.value });
        reading.heard?.();
      }
      reading.outcome = {};
    } catch (error) {
      reading.outcome = { error };
    }
    reading.heard?.();
  })();
  const type =
    headers.has(PACE_HEADER) || headers.has('content-length') ? '' : (headers.get('content-type') ?? 'text/plain');
  await (mayBeEndless(type) ? Promise.race([ended, afterRealMs(TRICKLE_MS)]) : ended);
  reading.streams = !reading.outcome;
  return reading;
}

function playChunks({ clock, heard }: Realm, whole: Bytes, pace: Pace, listener: BodyListener): () => void {
  const [fromMs, chunks] = [clock.taskMs, pace.chunks ?? []];
  let task: number | undefined;
  const play = (index: number, offset: number): void => {
    const [atMs, end] = chunks[index] ?? [];
    if (atMs === undefined || end === undefined) {
      if (!pace.unfinished) task = clock.schedule(clock.taskMs, () => listener.end());
      return;
    }
    task = clock.schedule(fromMs + atMs, () => {
      play(index + 1, end);
      heard();
      if (end > offset) listener.chunk(whole.slice(offset, end));
    });
  };
  play(0, 0);
  return () => clock.cancel(task);
}

/** Each piece comes as long after the headers as it really did, while the replay keeps to real time. */
function followReal(realm: Realm, reading: Reading, listener: BodyListener): () => void {
  const { clock } = realm;
  const fromMs = clock.taskMs;
  let [lastMs, stopped] = [fromMs, false];
  const later = (work: () => void): void => void clock.schedule(lastMs, () => stopped || work());
  const ended = new Promise<void>((resolve) => {
    reading.heard = () => {
      for (const { atMs, bytes } of reading.pieces.splice(0)) {
        lastMs = fromMs + atMs;
        later(() => (realm.heard(), listener.chunk(bytes)));
      }
      const { outcome } = reading;
      if (!outcome) return;
      later(() => ('error' in outcome ? listener.fail(outcome.error) : listener.end()));
      resolve();
    };
    reading.heard();
  });
  void realm.follow(ended);
  return () => {
    stopped = true;
    reading.cancel();
  };
}
