import { DROP_ABOVE_BYTES, TOO_SLOW_CODE } from '../slow-clients.js';
import type { Peer, Source } from '../source.js';
import { cuesOf } from './cues.js';
import { fromPayload, type Tape } from './format.js';
import { httpReplay } from './http-replay.js';
import { Playback } from './playback.js';
import { Recordings } from './recordings.js';

interface Listener {
  peer: Peer;
  playback: Playback;
  closeCode: number;
}

const NORMAL_CLOSE_CODE = 1000;
/** "Service restart". Many clients do not reconnect after a normal close. */
const RECONNECT_CODE = 1012;

/** Plays a tape `speed` times as fast as it was recorded, to an app that now runs on `appOrigin`. */
export function createTapePlayer(tape: Tape, { speed, appOrigin }: { speed: number; appOrigin: string }): Source {
  if (!(speed > 0 && Number.isFinite(speed))) throw new RangeError(`A tape's speed must be above 0, not ${speed}.`);
  const origins = { recorded: new URL(tape.appOrigin).origin, current: new URL(appOrigin).origin };
  const streams = new Recordings(
    tape.streams.map((stream) => ({ kind: stream.kind, url: stream.url, cues: cuesOf(stream) })),
    origins,
  );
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
    frames++;
    listener.peer.send(fromPayload(cue.payload), nowMs);
  }

  return {
    connect(url, peer) {
      const kind = url.protocol.startsWith('ws') ? 'websocket' : 'sse';
      const candidates = streams.matching(url, (stream) => stream.kind === kind);
      const stream = streams.take(candidates);
      if (!stream) return undefined;
      const playback = new Playback(stream.cues, speed, nowMs);
      const listener = { peer, playback, closeCode: stream === candidates.at(-1) ? NORMAL_CLOSE_CODE : RECONNECT_CODE };
      listeners.add(listener);
      return { receive: (data) => playback.hear(data, nowMs), close: () => void listeners.delete(listener) };
    },
    respond: httpReplay(tape.http, origins),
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
