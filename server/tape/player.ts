import { DROP_ABOVE_BYTES, TOO_SLOW_CODE } from '../slow-clients.js';
import type { Peer, Source } from '../source.js';
import { cuesOf } from './cues.js';
import { fromPayload, type Stream, type Tape } from './format.js';
import { httpReplay } from './http-replay.js';
import { hear, identityOf, IdMap, Substitutions, type Identity } from './ids.js';
import { Unheard } from './message-index.js';
import { Playback } from './playback.js';
import { Recordings, type TapeContext } from './recordings.js';

interface Listener {
  peer: Peer;
  playback: Playback;
  closeCode: number;
  ids: IdMap;
  unheard: Unheard;
}

const NORMAL_CLOSE_CODE = 1000;
/** "Service restart". Many clients do not reconnect after a normal close. */
const RECONNECT_CODE = 1012;

/** Plays a tape `speed` times as fast as it was recorded, to an app that now runs on `appOrigin`. */
export function createTapePlayer(tape: Tape, { speed, appOrigin }: { speed: number; appOrigin: string }): Source {
  if (!(speed > 0 && Number.isFinite(speed))) throw new RangeError(`A tape's speed must be above 0, not ${speed}.`);
  const origins = { recorded: new URL(tape.appOrigin).origin, current: new URL(appOrigin).origin };
  let words: Set<string> | undefined;
  const mentions = (word: string): boolean => (words ??= longWordsOf(tape)).has(word);
  const context: TapeContext = { origins, ids: new Substitutions(), mentions };
  const streams = new Recordings(
    tape.streams.map((stream) => ({ ...stream, cues: cuesOf(stream) })),
    context,
    ({ kind }) => kind,
  );
  const respond = httpReplay(tape.http, context, speed);
  const listeners = new Set<Listener>();
  let nowMs = 0;
  let frames = 0;
  let droppedClients = 0;

  function earliest(): Listener | undefined {
    let first: Listener | undefined;
    for (const listener of listeners) {
      if (listener.playback.nextDueMs < (first?.playback.nextDueMs ?? Infinity)) first = listener;
    }
    return first;
  }

  function close(listener: Listener, code: number): void {
    listeners.delete(listener);
    listener.peer.close(code, nowMs);
  }

  function playCue(listener: Listener): void {
    const cue = listener.playback.takeCue();
    if (cue?.action === 'close') close(listener, listener.closeCode);
    if (cue?.action !== 'send') return;
    // Frames in a format we do not know cannot be conflated.
    if (listener.peer.bufferedBytes() > DROP_ABOVE_BYTES) {
      droppedClients++;
      return close(listener, TOO_SLOW_CODE);
    }
    const data = fromPayload(cue.payload);
    if (typeof data === 'string' && listener.ids.isForAnother(data, (path, id) => listener.unheard.has(path, id)))
      return;
    frames++;
    listener.peer.send(typeof data === 'string' ? listener.ids.apply(data) : data, nowMs);
  }

  return {
    connect(url, peer) {
      const kind = url.protocol.startsWith('ws') ? 'websocket' : 'sse';
      const candidates = streams.matching(url, kind).items;
      const stream = streams.take(candidates);
      if (!stream) return undefined;
      const playback = new Playback(stream.cues, speed, nowMs);
      const closeCode = stream === candidates.at(-1) ? NORMAL_CLOSE_CODE : RECONNECT_CODE;
      const unheard = new Unheard(identitiesIn(stream));
      const listener = { peer, playback, closeCode, ids: new IdMap(context.ids), unheard };
      listeners.add(listener);
      const receive = (data: string | Uint8Array): void => {
        const heard = hear(data);
        listener.ids.learn(unheard.take(heard) ?? {}, heard);
        playback.hear(data, nowMs);
      };
      return { receive, close: () => void listeners.delete(listener) };
    },
    respond: (request) => respond(request, nowMs),
    advanceTo(ms) {
      for (let next = earliest(); next && next.playback.nextDueMs <= ms; next = earliest()) {
        nowMs = next.playback.nextDueMs;
        playCue(next);
      }
      nowMs = Math.max(nowMs, ms);
    },
    nextDueMs: () => earliest()?.playback.nextDueMs,
    restart() {
      // A stream's time runs from its own opening, and its handshake cannot be repeated.
    },
    totals: () => ({ ticks: frames, flushes: frames, messages: frames, droppedClients }),
  };
}

/** Those that may be an id, with a prefix such as `order_` and without. */
function longWordsOf(tape: Tape): Set<string> {
  const words =
    JSON.stringify(tape)
      .replace(/\\+[nrt]|%[\dA-F]{2}/g, ' ')
      .match(/[\w-]{10,}/g) ?? [];
  return new Set(words.flatMap((word) => [word, word.replace(/^[^_-]*[_-]/, ''), ...word.split(/[_-]/)]));
}

/** Format 1 kept the ids only as part of a short message's text. */
function identitiesIn({ frames }: Stream): Identity[] {
  return frames
    .flatMap((frame) =>
      frame.from === 'client' && 'text' in frame ? [frame.ids ? frame : identityOf(frame.text)] : [],
    )
    .filter(({ ids }) => ids !== undefined);
}
