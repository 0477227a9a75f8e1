import { isDeepStrictEqual } from 'node:util';
import type { SentRequest, Span } from '../../../core/run/timeline.js';
import type { Need } from '../../../core/scenario/named-steps.js';

/** One call into the app. An input is the `first` event of a tap or a key, or a `further` one. */
export type TickKind = 'first' | 'further' | 'frame' | 'task';

export interface Tick {
  span: number;
  /** How many frames had been played when it ended. */
  frame: number;
  longestTaskMs?: number;
}

export interface TimelineOwner {
  isMet(need: Need): Promise<boolean>;
  /** Called once after each tick, before anything else runs in the app. */
  afterTick?: ((endsSpan: boolean) => Promise<void>) | undefined;
}

/** The screen is not complete without these, even when they are asked for after it is drawn. */
const SHOWN: SentRequest['kind'][] = ['image', 'font', 'style'];

/** Divides a replay into spans, and notes for which of them the user is waiting. */
export class Timeline {
  readonly spans: Span[] = [];
  readonly ticks: Tick[] = [];
  private frames = 0;
  private step: number | undefined;
  private interactions = 0;
  /** Who gave the last input, and so waits for whatever is missing. */
  private waiter: Span['waitOf'] = 'load';
  /** The one before, until the present step has given an input. */
  private formerWaiter: Span['waitOf'];
  /** What is still waited for, in order. */
  private needs: (Need | 'a frame')[] = [];
  /** What the present step's inputs lead to, whether any of it was missing before them, and the span with which they began. */
  private outcome = { needs: [] as Need[], wasMissing: false, fromSpan: 0 };
  private isLoading = true;
  private isBlocked = false;
  private isOpen = false;
  private spunMs = 0;
  /** The last answer about a need, which holds until the next tick. */
  private seen: { need: Need; isMet: boolean } | undefined;

  constructor(private readonly owner: TimelineOwner) {}

  /** For the steps of setup, which are all a part of the load. */
  readonly setup = {
    beginStep: (_: number, ahead: Need[] | undefined): Promise<void> => Promise.resolve(ahead && this.expect(ahead)),
  };

  /** Gives what the coming inputs, or the first load, lead to. */
  expect(needs: Need[], wasMissing = true): void {
    this.outcome = { needs, wasMissing, fromSpan: this.spans.length };
    this.needs = [];
  }

  /** Whether something that the coming inputs are to lead to is not there yet. */
  async lacksOutcome(): Promise<boolean> {
    return (await this.dropMet([...this.outcome.needs])).length > 0;
  }

  /** What the first steps need is waited for from here on. With no ready element that is a part of the load, and so is a frame. */
  endLoading(hasReady: boolean, ahead: Need[]): void {
    this.isLoading = false;
    this.needs = hasReady ? [...ahead] : ['a frame', ...ahead];
    if (hasReady) this.waiter = 'first-content';
  }

  /** Call it once the step's own element is there. `ahead` is given with an input: what the steps after it need. */
  async beginStep(step: number, ahead: Need[] | undefined): Promise<void> {
    await this.end();
    this.step = step;
    if (!ahead) return;
    [this.formerWaiter, this.waiter] = [this.waiter, step];
    this.expect(ahead, (await this.dropMet([...ahead])).length > 0);
  }

  /** A step has led to another document. The user waits for its first frame, whatever else is needed of it. */
  noteLoad(): void {
    this.needs.unshift('a frame');
    this.awaitSinceInput();
  }

  /** Plays frames until a need is met, and gives whether it was. */
  async until(need: Need, frames: number, frame: () => Promise<void>): Promise<boolean> {
    for (let left = frames; left > 0; left--) {
      const at = this.needs.findIndex((each) => isDeepStrictEqual(each, need));
      if (await this.isMet(need)) {
        if (at >= 0) this.needs.splice(at, 1);
        return true;
      }
      if (at < 0) this.needs.unshift(need);
      await frame();
    }
    return false;
  }

  /** For frames in which the next step cannot go on, as when its button is disabled. */
  async blocked(frames: () => Promise<void>): Promise<void> {
    const { waiter } = this;
    [this.isBlocked, this.waiter] = [true, this.formerWaiter ?? waiter];
    this.awaitSinceInput();
    await frames().finally(() => ([this.isBlocked, this.waiter] = [false, waiter]));
  }

  async begin(kind: TickKind): Promise<void> {
    const isInput = kind === 'first' || kind === 'further';
    if (kind === 'first') this.beginInteraction();
    else if (!isInput && (await this.dropMet(this.needs)).length > 0) this.awaitSinceInput();
    const last = this.spans.at(-1);
    const followsInput = this.isLoading && (isInput || (kind === 'task' && last?.kind === 'input'));
    const isAwaited = (isInput ? this.outcome.wasMissing : this.needs.length > 0) || this.isBlocked || followsInput;
    const joins = this.isOpen && !isInput && !isAwaited && last?.kind !== 'input' && last?.waitOf === undefined;
    if (joins) await this.owner.afterTick?.(false);
    else {
      await this.end();
      this.spans.push({
        kind: isInput ? 'input' : 'task',
        frame: this.frames,
        frames: 0,
        step: this.step,
        interaction: isInput ? this.interactions : undefined,
        waitOf: isAwaited ? this.waiter : undefined,
        spunMs: 0,
      });
    }
    if (kind === 'frame') Object.assign(this.span, { kind: 'frames', frames: this.span.frames + 1 });
    if (kind === 'frame') this.frames++;
    this.ticks.push({ span: this.spans.length - 1, frame: this.frames });
    [this.isOpen, this.seen] = [true, undefined];
  }

  async end(): Promise<void> {
    const { isOpen } = this;
    this.isOpen = false;
    if (isOpen) await this.owner.afterTick?.(true);
  }

  /** Takes the probe's total so far. A new page counts from zero. */
  noteSpun(spunMs: number): void {
    this.span.spunMs += spunMs - (spunMs < this.spunMs ? 0 : this.spunMs);
    this.spunMs = spunMs;
  }

  noteLongestTask(ms: number): void {
    const tick = this.ticks.at(-1);
    if (tick) tick.longestTaskMs = Math.max(tick.longestTaskMs ?? 0, ms);
  }

  noteRequests(requests: SentRequest[]): void {
    const [before, span] = [this.spans.at(-2), this.span];
    const followsWait = span.frames === 0 && span.waitOf === undefined && before?.waitOf !== undefined;
    for (const request of requests) {
      const belongsBefore = request.blocks
        ? before?.kind === 'input' && span.kind === 'task'
        : followsWait && SHOWN.includes(request.kind);
      ((belongsBefore && before ? before : span).requests ??= []).push(Object.assign(request, { frame: this.frames }));
    }
  }

  private get span(): Span {
    const span = this.spans.at(-1);
    if (!span) throw new Error('No tick has begun.');
    return span;
  }

  /** Someone who is still typing is not yet waiting, so a step's wait begins again with each of its inputs. */
  private beginInteraction(): void {
    this.interactions++;
    this.formerWaiter = undefined;
    for (const span of this.spans.slice(this.outcome.fromSpan))
      if (span.waitOf === this.waiter && (!this.isLoading || span.frames > 0)) span.waitOf = undefined;
    this.needs = [...this.outcome.needs];
  }

  /** A need that the input itself brought about, such as that a spinner goes, could not be known before. */
  private awaitSinceInput(): void {
    const from = this.spans.findLastIndex(({ frames }) => frames > 0) + 1;
    const first = this.spans.findIndex(({ interaction }, index) => index >= from && interaction === this.interactions);
    if (first >= 0 && this.spans[first]?.step === this.waiter)
      for (const span of this.spans.slice(first)) span.waitOf = this.waiter;
  }

  /** Takes needs off the front for as long as they are met. */
  private async dropMet(needs: Timeline['needs']): Promise<Timeline['needs']> {
    for (
      let [need] = needs;
      need && (need === 'a frame' ? this.span.frames > 0 : await this.isMet(need));
      [need] = needs
    )
      needs.shift();
    return needs;
  }

  private async isMet(need: Need): Promise<boolean> {
    if (!this.seen || !isDeepStrictEqual(this.seen.need, need))
      this.seen = { need, isMet: await this.owner.isMet(need) };
    return this.seen.isMet;
  }
}
