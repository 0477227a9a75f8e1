import { outlineOf, purposeOf } from './client-messages.js';
import type { Cue } from './cues.js';

/** One client's place in a recorded stream. */
export class Playback {
  #position = 0;
  /** A moment on the tape and the source time at which it was played. Each wait moves it. */
  #anchor: { tapeMs: number; sourceMs: number };
  #lastCueMs: number;
  /** When the app sent each message that has not ended a wait yet. */
  readonly #heardAtMs: number[] = [];
  /** Messages that failed to come once are not waited for again. */
  readonly #missed = new Set<string>();

  constructor(
    private readonly cues: Cue[],
    private readonly speed: number,
    openedAtMs: number,
  ) {
    this.#anchor = { tapeMs: 0, sourceMs: openedAtMs };
    this.#lastCueMs = openedAtMs;
  }

  /** Infinity at the end of the stream, and while only the app can move it on. */
  get nextDueMs(): number {
    const cue = this.cues[this.#position];
    if (!cue) return Infinity;
    const plannedMs = this.#anchor.sourceMs + (cue.atMs - this.#anchor.tapeMs) / this.speed;
    const dueMs = cue.action === 'wait' ? (this.#heardAtMs[0] ?? plannedMs + this.#patienceMs(cue)) : plannedMs;
    return Math.max(dueMs, this.#lastCueMs);
  }

  /** Any message but a heartbeat ends a wait: ids and nonces make the exact text differ from the recording. */
  hear(data: string | Uint8Array, atMs: number): void {
    const hasRoom = this.#heardAtMs.length < this.cues.length - this.#position;
    if (hasRoom && purposeOf(outlineOf(data)) !== 'heartbeat') this.#heardAtMs.push(atMs);
  }

  /** Moves past the cue that is due at `nextDueMs`. */
  takeCue(): Cue | undefined {
    this.#lastCueMs = this.nextDueMs;
    const cue = this.cues[this.#position++];
    if (cue?.action === 'wait') {
      this.#anchor = { tapeMs: cue.atMs, sourceMs: this.#lastCueMs };
      if (this.#heardAtMs.shift() === undefined) this.#missed.add(cue.pattern);
    }
    return cue;
  }

  #patienceMs({ pattern, patienceMs }: Cue & { action: 'wait' }): number {
    return this.#missed.has(pattern) ? 0 : patienceMs;
  }
}
