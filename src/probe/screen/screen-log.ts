import type { Screen, Stay } from '../../core/run/screen-samples.js';
import { fold, NO_DIGEST } from './digest.js';

const MAX_STAYS = 40_000;
/** As many as fit on a large screen. */
export const MAX_LAST_TEXTS = 400;

interface Showing {
  value: string;
  stay: Stay;
}

/** Keeps what each place on screen showed, and when. It knows nothing of the messages, so any protocol will do. */
export class ScreenLog<Slot extends object> {
  private showing = new Map<Slot, Showing>();
  private stays: Stay[] = [];
  private fullAtMs: number | undefined;
  private places = 0;
  private stepsFromMs = 0;
  private messagesAtMs: number[] = [];
  /** The frames in which anything was drawn, in which a value changed, and in which one did so without input. */
  private readonly frames = { drawn: new Set<number>(), changed: new Set<number>(), unprompted: new Set<number>() };

  beginSteps(atMs: number): void {
    this.stepsFromMs = atMs;
    this.messagesAtMs = [];
    for (const frames of Object.values(this.frames)) frames.clear();
  }

  /** Called once for each frame that brings messages. */
  messagesCame(frameMs: number): void {
    this.messagesAtMs.push(frameMs);
  }

  /**
   * Takes all that is on screen, after something was drawn. Gives the slots that changed without input: each is taken to
   * be in view, unless it is then passed to `outOfView`.
   */
  look(values: Iterable<[Slot, string]>, frameMs: number, byInput: boolean): Slot[] {
    const [before, changed] = [this.showing, [] as Slot[]];
    const byItself = byInput ? 0 : 1;
    this.showing = new Map();
    for (const [slot, value] of values) {
      const earlier = before.get(slot);
      if (earlier?.value === value) {
        before.delete(slot);
        this.showing.set(slot, earlier);
        continue;
      }
      const place = (byInput ? undefined : earlier?.stay[1]) ?? ++this.places;
      const stay: Stay = [fold(NO_DIGEST, value), place, frameMs, Infinity, byItself, 0];
      if (this.stays.length >= MAX_STAYS) this.fullAtMs ??= frameMs;
      else this.stays.push(stay);
      this.showing.set(slot, { value, stay });
      changed.push(slot);
    }
    for (const { stay } of before.values()) [stay[3], stay[5]] = [frameMs, byItself];

    this.frames.drawn.add(frameMs);
    if (changed.length > 0) this.frames.changed.add(frameMs);
    if (changed.length > 0 && !byInput) this.frames.unprompted.add(frameMs);
    return byInput ? [] : changed;
  }

  outOfView(slot: Slot): void {
    const stay = this.showing.get(slot)?.stay;
    if (stay) stay[4] = 0;
  }

  /** It forgets everything, so that the log is not taken for memory that the app keeps. */
  report(endMs: number, last: Screen['last']): Screen {
    const since = (atMs: number): number => Math.round(Math.min(atMs, endMs) - this.stepsFromMs);
    const stays = this.stays.map(([value, place, from, until, ...flags]): Stay => [
      value,
      place,
      since(from),
      since(until),
      ...flags,
    ]);
    this.stays = [];
    this.showing.clear();
    return {
      endMs: since(endMs),
      drawnFrames: this.frames.drawn.size,
      waitsMs: this.waitsMs(endMs),
      log: { stays, untilMs: since(this.fullAtMs ?? endMs) },
      last,
    };
  }

  /** Scrolling and spinners change the screen whatever the stream does, so they count only where nothing else does. */
  private waitsMs(endMs: number): number[] {
    const { unprompted, changed, drawn } = this.frames;
    const shownAtMs = [...([unprompted, changed].find(({ size }) => size > 0) ?? drawn)];
    let next = 0;
    return this.messagesAtMs.map((atMs) => {
      while ((shownAtMs[next] ?? Infinity) < atMs) next++;
      return Math.round((shownAtMs[next] ?? endMs) - atMs);
    });
  }
}
