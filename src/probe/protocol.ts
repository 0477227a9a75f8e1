import type { Locator } from '../core/scenario/steps.js';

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
  /** In a replay's worker: the harness's time at which it began. */
  startMs?: number;
  /** In the live pass: what to add to the real date. */
  dateShiftMs?: number | undefined;
}

/** The response header in which a replay tells the probe a reply's pace. */
export const PACE_HEADER = 'x-cv-bench-pace';

/** The function through which a live page hands over its recording before it loads another. */
export const PART_BINDING = '__cvBenchPart';

/** The function that a page has for Playwright's selectors, where its scenario uses any. */
export const PLAYWRIGHT_QUERY = '__cvBenchPlaywright';

/** Marks a request that its thread stands still for, so that it is not held. No server sees a fragment. */
export const WAITING_FRAGMENT = '#cv-bench-waits';

/** Whether a body of this type may go on for as long as it likes. Any other is waited for whole. */
export const mayBeEndless = (type: string): boolean =>
  /event-stream|nd-?json|jsonl|json-seq|stream\+json|multipart\/mixed|^text\/plain/.test(type);

/** Where a request goes, whatever its query. */
export const placeOfRequest = (url: string): string => url.replace(/[?#].*/s, '');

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
  /** The places of real long polls, which take as long as they really do. */
  polls?: string[] | undefined;
  /** A further turn within the frame, for messages between threads. Nothing is drawn in it. */
  again?: boolean | undefined;
  /** What the workers did in this frame. */
  elsewhere?: { heard: boolean; drew: boolean } | undefined;
}

/** What keeps a page or a worker from its next frame. */
export interface RealmStatus {
  /** The real work that it waits for. A request is given by its URL. */
  waitingFor: string[];
  leaks: string[];
  /** How many messages it has sent to other threads, less those that it has had from them. */
  mailOut: number;
  /** Whether it has messages that it has not yet given to the app. */
  hasMail: boolean;
  /** Whether it follows a real server, so that frames must not come faster than in real time. */
  inRealTime: boolean;
}

/** Text that changed on screen, with the time of the frame that showed it. */
export type TextChange = [paintedAtMs: number, before: string, after: string];

/** With its hash, the name of a worklet's script in stacks, coverage and profiles. */
export const WORKLET_URL = 'worklet:';
