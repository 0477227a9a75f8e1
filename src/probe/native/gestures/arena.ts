import type { HostOwner } from '../owner.js';
import type { Recogniser } from '../views/finger.js';
import { lineage, type Point, type View } from '../views/view.js';
import { ACTIVE, BEGAN, CANCELLED, END, FAILED, TOUCHES, UNDETERMINED, type Handler, type Touch } from './handler.js';
import { holdMs, onLift, onMove, type Ruling } from './rules.js';

const NEXT_TAP_MS = 200;
const ORIGIN = { x: 0, y: 0 };

const buttonsFirst = (handlers: Handler[]): Handler[] =>
  handlers.toSorted((a, b) => Number(b.kind === 'NativeView') - Number(a.kind === 'NativeView'));

/** Decides which of the handlers under a finger get it. */
export class Arena implements Recogniser {
  readonly handlers = new Map<number, Handler>();
  private playing: Handler[] = [];
  private touch: Touch = { at: ORIGIN, by: ORIGIN, velocity: ORIGIN, downMs: 0 };
  private isDown = false;
  private movedMs = 0;
  private timers: number[] = [];

  /** The library's Pressable expects its events in an order that depends on the platform and the version. */
  constructor(
    private readonly owner: HostOwner,
    private readonly buttonsBeginLast: boolean,
  ) {}

  down(view: View, at: Point): void {
    const all = [...this.handlers.values()].filter(({ config, kind }) => config.enabled !== false && kind !== 'Hover');
    const under = lineage(view).flatMap((each) => all.filter((handler) => handler.view === each));
    for (const handler of this.playing) if (!under.includes(handler)) this.stop(handler, FAILED);
    [this.playing, this.isDown, this.movedMs] = [under, true, this.owner.now()];
    this.touch = { at, by: ORIGIN, velocity: ORIGIN, downMs: this.movedMs };
    this.clearTimers();
    for (const handler of this.buttonsBeginLast ? buttonsFirst(under).toReversed() : buttonsFirst(under)) {
      if (!handler.isLive) Object.assign(handler, { state: UNDETERMINED, taps: 0, isWaiting: false });
      if (handler.state === UNDETERMINED) this.moveTo(handler, BEGAN);
      handler.tellOfTouch(TOUCHES.down, this.touch);
      const delayMs = holdMs(handler);
      if (delayMs !== undefined) this.after(delayMs, () => this.rule(handler, 'activate'));
    }
  }

  move(at: Point, rival: View | undefined): boolean {
    const { at: before, by } = this.touch;
    const [step, seconds] = [
      { x: at.x - before.x, y: at.y - before.y },
      Math.max(this.owner.now() - this.movedMs, 1000 / 60) / 1000,
    ];
    this.movedMs = this.owner.now();
    const velocity = { x: step.x / seconds, y: step.y / seconds };
    this.touch = { ...this.touch, at, by: { x: by.x + step.x, y: by.y + step.y }, velocity };
    // A scroller wins over the handlers around it, unless the app has put it under gesture handler too.
    const outside = rival && !this.playing.some(({ view }) => view === rival) ? lineage(rival) : [];
    for (const handler of this.playing) {
      if (handler.isLive) handler.tellOfTouch(TOUCHES.move, this.touch);
      const ruling = handler.state === BEGAN ? onMove(handler, this.touch) : undefined;
      this.rule(handler, ruling && handler.view && outside.includes(handler.view) ? 'fail' : ruling);
      if (handler.state === ACTIVE) handler.update(this.touch, this.movedMs);
    }
    return this.playing.some(({ state }) => state === ACTIVE || state === END);
  }

  up(): boolean {
    this.isDown = false;
    this.clearTimers();
    const listened = this.playing.some(({ isLive, config }) => isLive && config.needsPointerData);
    const ordered = buttonsFirst(this.playing);
    for (const handler of ordered) {
      if (handler.isLive) handler.tellOfTouch(TOUCHES.up, this.touch);
      if (handler.state === ACTIVE) this.stop(handler, END);
      if (handler.state !== BEGAN || handler.isWaiting) continue;
      const ruling = onLift(handler);
      if (ruling) this.rule(handler, ruling);
      else this.after(handler.number('maxDelayMs') ?? NEXT_TAP_MS, () => this.stop(handler, FAILED));
    }
    return listened || ordered.some(({ state }) => state === END || state === BEGAN);
  }

  /** For a gesture that the app steers by hand. */
  setState(tag: number, state: number): void {
    const handler = this.handlers.get(tag);
    if (!handler?.isLive) return;
    if (state === ACTIVE) this.activate(handler);
    else if (state !== BEGAN) this.stop(handler, state);
  }

  private rule(handler: Handler, ruling: Ruling): void {
    if (ruling === 'fail') this.stop(handler, FAILED);
    if (ruling === 'activate' && !handler.config.manualActivation) this.activate(handler);
    else if (ruling && !this.isDown) this.stop(handler, FAILED);
  }

  private activate(handler: Handler): void {
    if (handler.state !== BEGAN) return;
    const others = this.playing.filter((other) => other !== handler && other.isLive);
    const mustFail = (other: Handler): boolean =>
      handler.lists('waitFor', other) || other.lists('blocksHandlers', handler);
    handler.isWaiting = others.some((other) => mustFail(other) && !other.view?.isScroller);
    if (handler.isWaiting) return;
    const losers = others.filter(
      (other) => !handler.lists('simultaneousHandlers', other) && !other.lists('simultaneousHandlers', handler),
    );
    for (const loser of losers) loser.isWaiting = false;
    this.moveTo(handler, ACTIVE);
    for (const loser of losers) this.stop(loser, CANCELLED);
    if (!this.isDown || handler.kind === 'Fling') this.stop(handler, END);
  }

  private stop(handler: Handler, state: number): void {
    if (!handler.isLive) return;
    if (this.isDown && state !== END) handler.tellOfTouch(TOUCHES.cancelled, this.touch);
    this.moveTo(handler, state);
    for (const other of this.playing) if (other.isWaiting) this.activate(other);
  }

  private moveTo(handler: Handler, state: number): void {
    handler.moveTo(state, this.touch, this.owner.now());
  }

  private after(delayMs: number, task: () => void): void {
    // The library's Pressable asks for a long press that never comes.
    if (delayMs < 2 ** 30) this.timers.push(this.owner.timers.setTimeout(task, delayMs));
  }

  private clearTimers(): void {
    for (const id of this.timers.splice(0)) this.owner.timers.clearTimeout(id);
  }
}
