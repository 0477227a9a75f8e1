import { nextRealFrame } from './real-time.js';

/** Keeps an animation's time off whole milliseconds, where rounding would decide in which frame it ends. */
const HEAD_START_MS = 0.05;
/** A larger gap between the time that was set and the time that is read means that the app has moved the animation. */
const ROUNDING_MS = 0.01;
/** A handler may start an animation, whose own events need a frame too. */
const MOST_EVENT_FRAMES = 4;
const EVENTS = ['animationstart', 'animationiteration', 'animationend', 'transitionstart', 'transitionend'];

/** The harness stops the document's timeline, so CSS and Web Animations move only by this. */
export class Animations {
  /** The browser rounds times against the moment at which its timeline stopped, which differs between replays. */
  private readonly timesSet = new WeakMap<Animation, number>();
  private eventsDue = false;

  constructor() {
    for (const type of EVENTS) addEventListener(type, () => (this.eventsDue = true), { capture: true });
  }

  advance(byMs: number): void {
    for (const animation of document.getAnimations()) {
      const { playState, currentTime, playbackRate, timeline } = animation;
      if (playState !== 'running' || timeline !== document.timeline) continue;
      const [read, set] = [Number(currentTime), this.timesSet.get(animation) ?? NaN];
      const from = Math.abs(read - set) < ROUNDING_MS ? set : read + HEAD_START_MS * Math.sign(playbackRate);
      this.timesSet.set(animation, (animation.currentTime = from + byMs * playbackRate));
      this.eventsDue = true;
    }
  }

  /** The browser sends animation events in its next real frame, which may or may not come before our next one. */
  async deliverEvents(): Promise<void> {
    for (let left = MOST_EVENT_FRAMES; this.eventsDue && left > 0; left--) {
      this.eventsDue = false;
      await nextRealFrame();
    }
  }
}
