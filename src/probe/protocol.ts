import type { Locator } from '../scenario/steps.js';

/** Stack frames and coverage from the script of this name are the probe's own. */
export const PROBE_URL = 'cv-bench:probe';

/** Which of the app's sockets go to the feed or tape. */
export interface Routes {
  /** The feed server's origin. */
  server: string;
  /** Regular expressions for socket URLs. */
  sockets: string[];
  serverSentEvents: boolean;
}

export interface ProbeSettings {
  routes: Routes;
  /** What `Date.now()` gives at virtual time 0. */
  epochMs: number;
  seed: number;
  counting: boolean;
  /** Count from before the page's first script, without waiting to be told. */
  fromStartup?: boolean;
}

export interface Scroll extends Locator {
  axis: 'x' | 'y';
}

/** Binary data is base64. */
export type Payload = { text: string } | { base64: string };

export type StreamEvent = { id: number; atMs: number } & (
  { type: 'open' } | { type: 'message'; data: Payload } | { type: 'close'; code: number }
);

export type StreamRequest = { id: number } & (
  { type: 'open'; url: string } | { type: 'send'; data: Payload } | { type: 'close' }
);

export interface FrameOrder {
  timeMs: number;
  events: StreamEvent[];
  /** Pixels from where the current scroll began. */
  scrollBy?: number | undefined;
}

/** Text that changed on screen, with the time of the frame that showed it. */
export type TextChange = [paintedAtMs: number, before: string, after: string];
