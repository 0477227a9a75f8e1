import type { Interval } from '../../src/analyse/stats/difference.js';
import { foldChecks } from '../../src/analyse/verdict/check.js';
import { PASSES, samplesOf, type Pass, type Samples } from '../../src/core/run/run.js';
import type { Step } from '../../src/core/scenario/steps.js';
import { SequentialSampler } from '../../src/measure/sampler.js';
import { countOf, cpuOf, liveAt, normal, runOf } from './runs.js';
import { countedReplay, tapsOf, timedReplay, type Costs } from './timelines.js';

/** Makes an iteration of each pass that the gate is to have. */
export type Makers = Partial<Record<Pass, (side: 'base' | 'head') => Samples>> & { steps?: Step[] };
export type Noise = (random: () => number) => Makers;

export const steadyCounts = () => countOf({ work: 3_000_000 });

/** Sixty frames of 4 ms, with `pauses` of 24 ms that fall on other frames each time, as garbage collection does. */
export function cpuWithPauses(random: () => number, pauses: number, spread = 0.025): Samples {
  const frameCpuMs = Array<number>(60).fill(4 * Math.exp(spread * normal(random)));
  for (let left = pauses; left > 0; left--) {
    const frame = Math.floor(random() * 60);
    frameCpuMs[frame] = (frameCpuMs[frame] ?? 0) + 24;
  }
  return { pass: 'cpu', frameCpuMs, marks: [] };
}

const coinCounts = (random: () => number) => () => countOf({ work: random() < 0.5 ? 3_000_000 : 3_300_000 });
const fps = (random: () => number) => () => liveAt(60 - 3 * Math.abs(normal(random)));

/** Kinds of noise on identical code. */
export const NOISES = {
  'a count of two values': (random) => ({ count: coinCounts(random) }),
  'a count that wanders by 8%': (random) => ({
    count: () => countOf({ work: Math.round(3_000_000 * Math.exp(0.08 * normal(random))) }),
  }),
  'wandering pauses': (random) => ({ count: steadyCounts, cpu: () => cpuWithPauses(random, 2), live: fps(random) }),
  'pauses now and then': (random) => ({
    count: steadyCounts,
    cpu: () => cpuWithPauses(random, Number(random() < 0.3)),
    live: fps(random),
  }),
  'noisy counts and timings': (random) => ({
    count: coinCounts(random),
    cpu: () => cpuWithPauses(random, 1, 0.06),
    live: fps(random),
  }),
} satisfies Record<string, Noise>;

/**
 * An edit that costs 0 to 2%, timed with this spread in each iteration. Its estimate is off by 1.5 points, as on the
 * corpus, and for one edit in twenty by 5 to 15, which is more than on any there.
 */
const harmlessEdit =
  (spread: number): Noise =>
  (random) => {
    const cost = 0.02 * random();
    const estimate = cost + (random() < 0.05 ? 0.05 + 0.1 * random() : 0.015 * normal(random));
    return {
      count: (side) => countOf({ work: Math.round(3e7 * (side === 'head' ? 1 + estimate : 1)) }),
      cpu: (side) => cpuOf(500 * (side === 'head' ? 1 + cost : 1) * Math.exp(spread * normal(random))),
      live: fps(random),
    };
  };

/**
 * Twenty taps of 5 to 300 ms, each of which the edit makes up to 2% slower, and one by up to half its limit as well. Every
 * figure has this spread, and one in twenty a pause of 24 ms. The estimate is off as above, for each step by itself.
 */
const harmlessTaps =
  (spread: number): Noise =>
  (random) => {
    const base = Array.from({ length: 21 }, () => 5 * 60 ** random());
    const touched = Math.floor(21 * random());
    const head = base.map((ms, index) => ms * (1 + 0.02 * random()) + (index === touched ? 8 * random() : 0));
    const estimated = head.map((ms) => ms * (1 + (random() < 0.05 ? 0.05 + 0.1 * random() : 0.015 * normal(random))));
    const costs = ([loadMs, ...responses]: number[]): Costs => ({
      loadMs,
      steps: responses.map((responseMs) => ({ responseMs, frames: 1 })),
    });
    const timed = (ms: number) => ms * Math.exp(spread * normal(random)) + (random() < 0.05 ? 24 : 0);
    return {
      steps: tapsOf(20),
      count: (side) => countedReplay(costs(side === 'head' ? estimated : base)),
      cpu: (side) => timedReplay(costs((side === 'head' ? head : base).map(timed))),
    };
  };

export const HARMLESS_EDITS = {
  'quiet timings': harmlessEdit(0.015),
  'noisy timings': harmlessEdit(0.05),
  'quiet timings of 20 steps': harmlessTaps(0.03),
  'noisy timings of 20 steps': harmlessTaps(0.1),
};

/** Takes made-up iterations through the gate's own looks. `firstInterval` is that of CPU time at the first of them. */
export async function simulateGate(makers: Makers, thresholds = {}, isAdaptive = true) {
  const steps = makers.steps && { workload: { steps: makers.steps as never } };
  const runs = { base: runOf([], steps), head: runOf([], { thresholds, ...steps }) };
  let firstInterval: Interval | undefined;
  const plan = { passes: PASSES.filter((pass) => makers[pass]), isAdaptive };
  const upTo = async (pass: (typeof PASSES)[number], iterations: number) => {
    for (const side of ['base', 'head'] as const)
      while (samplesOf(runs[side], pass).length < iterations)
        runs[side].iterations.push({ samples: makers[pass]!(side), caveats: [] });
    if (pass === 'cpu') firstInterval ??= sampler.assess().metrics['cpu-time']?.interval;
  };
  const sampler = new SequentialSampler(runs, plan, { scenarios: 1 }, upTo);
  if (makers.count) await upTo('count', 1);
  await sampler.sampleCounts();
  await sampler.sampleAfterCounts();
  return { ...sampler.assess(), verdict: foldChecks(sampler.assess().checks), firstInterval, skipped: sampler.skipped };
}
