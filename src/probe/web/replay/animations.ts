import type { VirtualClock } from '../../clock/virtual-clock.js';
import { patchProperty } from '../patch.js';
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

/** The harness stops the document's timeline, so CSS and Web Animations move only by this. */
export class Animations {
  /** The browser rounds times against the moment at which its timeline stopped, which differs between replays. */
  private readonly timesSet = new WeakMap<Animation, number>();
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
  watch({ AnimationTimeline, Animation }: Scope, clock: VirtualClock): void {
    const realTime = Object.getOwnPropertyDescriptor(AnimationTimeline.prototype, 'currentTime')?.get;
    patchProperty(AnimationTimeline.prototype, 'currentTime', {
      get: (read, _, timeline: AnimationTimeline) => (followsTime(timeline) ? clock.taskMs : read()),
    });
    patchProperty(Animation.prototype, 'startTime', {
      get(read, _, { timeline, currentTime, playbackRate }: Animation) {
        if (read() === null || !followsTime(timeline)) return read();
        return clock.taskMs - Math.round(Number(currentTime) / (playbackRate || 1));
      },
      set(write, [startMs], animation: Animation) {
        if (startMs === null || !followsTime(animation.timeline)) return write(startMs);
        write(realTime?.call(animation.timeline));
        animation.currentTime = Math.round(clock.taskMs - Number(startMs)) * animation.playbackRate;
        return undefined;
      },
    });
  }

  advance(byMs: number): void {
    for (const picture of this.pictures) {
      if (picture.isConnected) picture.setCurrentTime(picture.getCurrentTime() + byMs / 1000);
      else this.pictures.delete(picture);
    }
    for (const animation of this.roots.onScreen().flatMap((root) => root.getAnimations())) {
      const { playState, currentTime, playbackRate, timeline } = animation;
      if (playState !== 'running' || !followsTime(timeline)) continue;
      const [read, set] = [Number(currentTime), this.timesSet.get(animation) ?? NaN];
      const from = Math.abs(read - set) < ROUNDING_MS ? set : read + HEAD_START_MS * Math.sign(playbackRate);
      this.timesSet.set(animation, (animation.currentTime = from + byMs * playbackRate));
      this.eventsDue = true;
    }
  }

  /** The browser sends animation events in its next real frame, which may or may not come before our next one. */
  async deliverEvents(): Promise<void> {
    for (let left = MAX_EVENT_FRAMES; this.eventsDue && left > 0; left--) {
      this.eventsDue = false;
      await nextRealFrame();
    }
  }

  private takePicture({ ownerSVGElement: picture }: SVGElement): void {
    if (!picture || this.pictures.has(picture)) return;
    this.pictures.add(picture);
    picture.pauseAnimations();
    picture.setCurrentTime(0);
  }
}
