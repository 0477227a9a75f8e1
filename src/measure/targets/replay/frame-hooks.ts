import type { Mark } from '../../../core/run/live-samples.js';
import { nominalSeconds, type Step } from '../../../core/scenario/steps.js';

/** Virtual time 0, on every machine and day, so that dates format the same. */
export const REPLAY_EPOCH_MS = Date.UTC(2026, 0, 5, 12);

/** What a pass does around the measured frames of a replay. */
export interface FrameHooks {
  begin(): Promise<void>;
  /** Later than `begin` when start-up is measured too. */
  beforeSteps?(): Promise<void>;
  /** In the steps, before a page gives way to another, and after that if it stayed after all. */
  beforeLeaving?(): Promise<void>;
  afterStaying?(): Promise<void>;
  beforeFrame?(): Promise<void>;
  /** `frames` counts the measured ones, this one included. */
  afterFrame?(frames: number): Promise<void>;
  /** Called once after each of the timeline's ticks, from the start of loading. */
  afterTick?(endsSpan: boolean): Promise<void>;
  /** Whether a request is never to be answered. It takes a URL as the timeline has it. */
  withholds?: (url: string) => boolean;
}

export interface Replayed {
  frames: number;
  messages: number;
  marks: Mark[];
  /** Of the steps, in virtual time. */
  seconds: number;
}

/** The steps, done a second time. */
export interface Repeated {
  seconds: number;
  isWhole: boolean;
}

export function framesIn(seconds: number): number {
  return seconds === 0 ? 0 : Math.max(1, Math.round(seconds * 60));
}

/** Besides the one of the last frame. */
const EARLY_PICTURES = 3;

/** Whether the filmstrip wants the frame that has just been measured. */
export function isPictureDue(steps: Step[], frames: number, taken: number): boolean {
  const every = Math.max(15, Math.ceil(framesIn(nominalSeconds(steps)) / EARLY_PICTURES));
  return frames % every === 1 && taken < EARLY_PICTURES;
}
