import type { CountSamples, CpuSamples } from '../../src/core/run/replay-samples.js';
import type { Run } from '../../src/core/run/run.js';
import type { SentRequest, TimedSpan } from '../../src/core/run/timeline.js';
import { PRICES_US } from '../../src/analyse/cost/prices.js';
import { stepsSchema } from '../../src/core/scenario/steps.js';
import { countOf, runOf } from './runs.js';

/** What one step of a made-up replay costs, in milliseconds and frames. */
export interface StepCost {
  responseMs?: number;
  /** Frames until its content is there. */
  frames?: number;
  /** In a frame after the wait. */
  laterMs?: number;
  requests?: Partial<SentRequest>[];
}

export interface Costs {
  loadMs?: number;
  loadBytes?: number;
  /** The feed's, in each frame. */
  frameMs?: number;
  steps: StepCost[];
}

export const requestOf = (changes: Partial<SentRequest>): SentRequest => ({
  ...{ url: '/data', kind: 'data', identity: 0, frame: 0, round: 0 },
  ...{ bytes: 0, rawBytes: 0, serverMs: 0, tapedMs: 0 },
  ...changes,
});

function timelineOf({ loadMs = 200, loadBytes = 0, frameMs = 0, steps }: Costs): TimedSpan[] {
  const spans: TimedSpan[] = [];
  let frame = 0;
  const add = (kind: TimedSpan['kind'], scriptMs: number, rest: Partial<TimedSpan>) => {
    const frames = rest.frames ?? Number(kind === 'frames');
    spans.push({ kind, frame, frames, spunMs: 0, scriptMs: scriptMs + frames * frameMs, renderingMs: 0, ...rest });
    frame += frames;
  };
  add('task', loadMs, { waitOf: 'load', requests: [requestOf({ kind: 'script', bytes: loadBytes })] });
  add('frames', 0, { frames: 30 });
  steps.forEach(({ responseMs = 5, frames = 0, laterMs = 0, requests = [] }, step) => {
    const waitOf = frames > 0 ? step : undefined;
    add('input', responseMs, {
      step,
      waitOf,
      interaction: step,
      requests: requests.map((each) => requestOf({ frame, ...each })),
    });
    for (let left = frames; left > 0; left--) add('frames', 0, { step, waitOf });
    add('frames', laterMs, { step });
  });
  return spans;
}

export function timedReplay(costs: Costs): CpuSamples {
  const timeline = timelineOf(costs);
  const inSteps = timeline.filter(({ step }) => step !== undefined);
  const frames = inSteps.filter(({ kind }) => kind === 'frames');
  const totalMs = inSteps.reduce((total, { scriptMs }) => total + scriptMs, 0);
  return { pass: 'cpu', frameCpuMs: frames.map(() => totalMs / frames.length), marks: [], timeline };
}

/** One whose estimate is those costs. */
export function countedReplay(costs: Costs): CountSamples {
  const { frameCpuMs, timeline = [] } = timedReplay(costs);
  const callsIn = (ms: number) => (1000 * ms) / PRICES_US.call;
  const replay = countOf({ work: 0 }) as CountSamples;
  return {
    ...replay,
    frames: frameCpuMs.length,
    messages: costs.frameMs ? 1 : 0,
    functions: [{ ...replay.functions[0]!, calls: callsIn(frameCpuMs[0]! * frameCpuMs.length) }],
    timeline: timeline.map(({ scriptMs, renderingMs, ...span }) => ({ ...span, work: { call: callsIn(scriptMs) } })),
  };
}

/** Steps named `tap 0`, `tap 1` and so on. */
export const tapsOf = (count: number) =>
  stepsSchema.parse(Array.from({ length: count }, (_, index) => ({ tap: { testId: String(index) } })));

/** Two counted replays and, if `timed`, four timed ones. */
export function runWith(costs: Costs, { timed = true, ...changes }: Partial<Run> & { timed?: boolean } = {}): Run {
  const timings = timed ? [1, 2, 3, 4].map(() => timedReplay(costs)) : [];
  return runOf([countedReplay(costs), countedReplay(costs), ...timings], {
    workload: { steps: tapsOf(costs.steps.length) as never },
    ...changes,
  });
}
