import type { VirtualClock } from '../../clock/virtual-clock.js';
import { patchCall, patchProperty, prototypeOf } from '../patch.js';
import type { Scope } from '../scope.js';
import { nextRealFrame } from './real-time.js';
import type { Roots } from './roots.js';

/** Keeps an animation's time off whole milliseconds, where rounding would decide in which frame it ends. */
const HEAD_START_MS = 0.05;
/** A larger gap between the time that was set and the time that is read means that the app has moved the animation. */
const ROUNDING_MS = 0.01;
/** A handler may start an animation, whose own events need a frame too. */
const MAX_EVENT_FRAMES = 4;
const EVENTS = ['animationstart', 'animationiteration', 'animationend', 'transitionstart', 'transitionend'];

/** Others follow a scroll position. */
const followsTime = (timeline: AnimationTimeline | null): boolean => String(timeline) === '[object DocumentTimeline]';

/** The compositor animates these by itself: https://web.dev/articles/animations-guide */
const COMPOSITED = /^(transform|translate|rotate|scale|opacity|filter|backdropFilter)$/;
const KEYFRAME_FIELDS = /^(offset|computedOffset|easing|composite)$/;
/** What lets the app see how far an animation has come. */
const READS = {
  window: ['getComputedStyle'],
  Element: ['getBoundingClientRect', 'getClientRects', 'getAnimations'],
  Document: ['getAnimations', 'elementFromPoint', 'elementsFromPoint'],
  AnimationEffect: ['getComputedTiming'],
  Animation: ['pause', 'play', 'reverse', 'finish', 'cancel', 'commitStyles'],
};

interface Progress {
  isComposited: boolean;
  rate: number;
  /** The browser rounds times against the moment at which its timeline stopped, which differs between replays. */
  setMs: number;
  /** Later than that while a composited animation is left alone. */
  dueMs: number;
  /** The times between which it sends no event. */
  quietMs: [from: number, to: number];
}

const isQuietAt = (timeMs: number, { quietMs }: Progress): boolean => timeMs > quietMs[0] && timeMs < quietMs[1];

function isComposited({ effect }: Animation): boolean {
  const frames = (effect as KeyframeEffect | null)?.getKeyframes() ?? [];
  return frames.flatMap(Object.keys).every((key) => COMPOSITED.test(key) || KEYFRAME_FIELDS.test(key));
}

/** The delay, or the iteration, that a time falls in. */
function quietAround(timeMs: number, { effect }: Animation): Progress['quietMs'] {
  const { delay = 0, duration, activeDuration, endTime } = effect?.getComputedTiming() ?? {};
  const [lengthMs, activeEndMs] = [Number(duration), delay + Number(activeDuration)];
  if (timeMs < delay) return [0, delay];
  if (timeMs >= activeEndMs) return [activeEndMs, Number(endTime)];
  const fromMs = timeMs - ((timeMs - delay) % lengthMs);
  return [fromMs, Math.min(fromMs + lengthMs, activeEndMs)];
}

/**
 * The harness stops the document's timeline, so CSS and Web Animations move only by this. Setting the time costs the main
 * thread a style recalculation, so a composited animation's is set only when it has an event due, or is looked at.
 */
export class Animations {
  private readonly progress = new WeakMap<Animation, Progress>();
  private readonly behind = new Set<Animation>();
  private isOwnCall = false;
  private eventsDue = false;

  /** Pictures with animations of their own, which have another clock. */
  private readonly pictures = new Set<SVGSVGElement>();

  constructor(private readonly roots: Roots) {
    roots.onEach((root) => {
      for (const type of EVENTS) root.addEventListener(type, () => (this.eventsDue = true), { capture: true });
      root.addEventListener('beginEvent', ({ target }) => this.takePicture(target as SVGElement), { capture: true });
    });
  }

  /** Has a window's timeline, and the start times on it, tell the virtual time. */
  watch(scope: Scope, clock: VirtualClock): void {
    const { AnimationTimeline, Animation } = scope;
    const caughtUp = (call: (...args: unknown[]) => unknown, args: unknown[]): unknown => (
      this.catchUp(),
      call(...args)
    );
    for (const [owner, names] of Object.entries(READS))
      for (const name of names) patchCall(prototypeOf(owner, scope) ?? scope, name, caughtUp);
    patchProperty(Animation.prototype, 'currentTime', { get: caughtUp, set: caughtUp });
    const realTime = Object.getOwnPropertyDescriptor(AnimationTimeline.prototype, 'currentTime')?.get;
    patchProperty(AnimationTimeline.prototype, 'currentTime', {
      get: (read, _, timeline: AnimationTimeline) => (followsTime(timeline) ? clock.taskMs : read()),
    });
    patchProperty(Animation.prototype, 'startTime', {
      get(read, _, { timeline, currentTime, playbackRate }: Animation) {
        if (read() === null || !followsTime(timeline)) return read();
        return clock.taskMs - Math.round(Number(currentTime) / (playbackRate || 1));
      },
      set: (write, [startMs], animation: Animation) => {
        this.catchUp();
        if (startMs === null || !followsTime(animation.timeline)) return write(startMs);
        write(realTime?.call(animation.timeline));
        animation.currentTime = Math.round(clock.taskMs - Number(startMs)) * animation.playbackRate;
        return undefined;
      },
    });
  }

  /** Gives how many moved, and how many of those need the main thread. */
  advance(byMs: number): { running: number; steps: number } {
    for (const picture of this.pictures) {
      if (picture.isConnected) picture.setCurrentTime(picture.getCurrentTime() + byMs / 1000);
      else this.pictures.delete(picture);
    }
    let [running, steps] = [0, 0];
    this.own(() => {
      const wereBehind = new Set(this.behind);
      this.behind.clear();
      for (const animation of this.roots.onScreen().flatMap((root) => root.getAnimations())) {
        if (wereBehind.has(animation) && this.coast(animation, byMs)) {
          running++;
          continue;
        }
        if (animation.playState !== 'running' || !followsTime(animation.timeline)) continue;
        running++;
        if (this.step(animation, byMs)) steps++;
      }
    });
    return { running, steps };
  }

  /** Notices those that were left alone and have since been paused. Call it where its time is not charged to the app. */
  review(): void {
    const hasChanged = (animation: Animation): boolean =>
      animation.playState !== 'running' || animation.playbackRate !== this.progress.get(animation)?.rate;
    if ([...this.behind].some(hasChanged)) this.catchUp();
  }

  /** Puts those that were left alone where they are due. */
  private catchUp(): void {
    if (this.isOwnCall || this.behind.size === 0) return;
    this.own(() => {
      for (const animation of this.behind) {
        const progress = this.progress.get(animation);
        if (progress && ['running', 'paused'].includes(animation.playState))
          animation.currentTime = progress.setMs = progress.dueMs;
      }
      this.behind.clear();
    });
  }

  /** The browser sends animation events in its next real frame, which may or may not come before our next one. */
  async deliverEvents(): Promise<void> {
    for (let left = MAX_EVENT_FRAMES; this.eventsDue && left > 0; left--) {
      this.eventsDue = false;
      await nextRealFrame();
    }
  }

  /** Moves one on without asking the browser anything, unless it has an event due. */
  private coast(animation: Animation, byMs: number): boolean {
    const progress = this.progress.get(animation);
    if (!progress || !isQuietAt(progress.dueMs + byMs * progress.rate, progress)) return false;
    progress.dueMs += byMs * progress.rate;
    this.behind.add(animation);
    return true;
  }

  private step(animation: Animation, byMs: number): boolean {
    const [readMs, { playbackRate }] = [Number(animation.currentTime), animation];
    let progress = this.progress.get(animation);
    if (!progress || Math.abs(readMs - progress.setMs) >= ROUNDING_MS) {
      const dueMs = readMs + HEAD_START_MS * Math.sign(playbackRate);
      progress = {
        isComposited: isComposited(animation),
        rate: playbackRate,
        setMs: readMs,
        dueMs,
        quietMs: [NaN, NaN],
      };
      this.progress.set(animation, progress);
    }
    progress.rate = playbackRate;
    const dueMs = (progress.dueMs += byMs * playbackRate);
    const isQuiet = isQuietAt(dueMs, progress);
    if (isQuiet && progress.isComposited) this.behind.add(animation);
    else animation.currentTime = progress.setMs = dueMs;
    if (!isQuiet) [progress.quietMs, this.eventsDue] = [quietAround(dueMs, animation), true];
    return !progress.isComposited;
  }

  private own(work: () => void): void {
    this.isOwnCall = true;
    try {
      work();
    } finally {
      this.isOwnCall = false;
    }
  }

  private takePicture({ ownerSVGElement: picture }: SVGElement): void {
    if (!picture || this.pictures.has(picture)) return;
    this.pictures.add(picture);
    picture.pauseAnimations();
    picture.setCurrentTime(0);
  }
}
