import { FRAME_MS } from '../../core/run/replay-samples.js';
import type { SentRequest, TimedSpan } from '../../core/run/timeline.js';
import { sum } from '../stats/describe.js';
import { downloadMs, firstByteMs, transferMs } from './network.js';

/** `timers` is all time in which nothing is under way: a timeout, an animation, or the wait for the next frame. */
export const PARTS = ['script', 'rendering', 'network', 'timers'] as const;
export type Part = (typeof PARTS)[number];

/** How long a user waits, and for what. */
export interface Wait {
  ms: number;
  parts: Record<Part, number>;
  /** In the order in which they pass. */
  segments: [Part, number][];
  /** Those that it lasted for. */
  requests: SentRequest[];
}

class WaitBuilder implements Wait {
  ms = 0;
  readonly parts = { script: 0, rendering: 0, network: 0, timers: 0 };
  readonly segments: Wait['segments'] = [];
  readonly requests: SentRequest[] = [];

  add(part: Part, ms: number): void {
    if (ms <= 0) return;
    this.ms += ms;
    this.parts[part] += ms;
    const last = this.segments.at(-1);
    if (last?.[0] === part) last[1] += ms;
    else this.segments.push([part, ms]);
  }

  addDownload(requests: SentRequest[]): void {
    this.add('network', downloadMs(requests));
    this.requests.push(...requests);
  }

  addCpu({ scriptMs, spunMs, renderingMs }: TimedSpan): void {
    this.add('script', scriptMs + spunMs);
    this.add('rendering', renderingMs);
  }
}

export const cpuMsOf = ({ scriptMs, renderingMs }: TimedSpan): number => scriptMs + renderingMs;

/** From an input to its paint. It begins with what is left of a task that was running when the input came. */
export function responseOf(events: TimedSpan[], before: TimedSpan | undefined): Wait {
  const wait = new WaitBuilder();
  // Someone who waits for content acts after it is painted.
  if (before?.waitOf === undefined) wait.add('script', before?.overrunMs ?? 0);
  for (const span of events) {
    wait.addCpu(span);
    wait.addDownload((span.requests ?? []).filter(({ blocks }) => blocks));
  }
  return wait;
}

/**
 * Plays spans out in real time. A replay's clock stands still for CPU and for the network, so both are added here. Work
 * that fits into a frame adds nothing, and so a feed's work during a wait does not lengthen it.
 */
export function playOut(spans: TimedSpan[]): Wait {
  const wait = new WaitBuilder();
  let inFlight: { request: SentRequest; firstByteAtMs: number; dueFrame: number }[] = [];
  let frameBeganMs = 0;
  for (const span of spans) {
    if (span.frames > 0) {
      const due = inFlight.filter(({ dueFrame }) => dueFrame <= span.frame + span.frames);
      const arrivedMs = due
        .sort((a, b) => a.firstByteAtMs - b.firstByteAtMs)
        .reduce((freeMs, { firstByteAtMs, request }) => Math.max(freeMs, firstByteAtMs) + transferMs(request.bytes), 0);
      wait.add(inFlight.length > 0 ? 'network' : 'timers', Math.max(frameBeganMs + FRAME_MS, arrivedMs) - wait.ms);
      wait.requests.push(...due.map(({ request }) => request));
      inFlight = inFlight.filter((each) => !due.includes(each));
      frameBeganMs = wait.ms;
    }
    const requests = (span.requests ?? []).filter(({ unawaited }) => !unawaited);
    const isAwaitedHere = ({ kind, blocks }: SentRequest): boolean => kind !== 'data' || blocks === true;
    // A task is the running of what was downloaded, and a frame or an input is what asked for it.
    if (span.kind !== 'task') wait.addCpu(span);
    wait.addDownload(requests.filter(isAwaitedHere));
    if (span.kind === 'task') wait.addCpu(span);
    for (const request of requests.filter((each) => !isAwaitedHere(each))) {
      const dueFrame = request.frame + Math.max(1, Math.ceil(request.tapedMs / FRAME_MS));
      inFlight.push({ request, dueFrame, firstByteAtMs: wait.ms + firstByteMs(request) });
    }
  }
  return wait;
}

export const bytesOf = (requests: SentRequest[]): number => sum(requests.map(({ bytes }) => bytes));
