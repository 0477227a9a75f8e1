import type { Place } from '../../src/core/run/place.js';
import { countableSchema } from '../../src/core/run/replay-samples.js';
import type { Run, Samples } from '../../src/core/run/run.js';

export const normal = (random: () => number) =>
  Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());

export const place = (name: string, file = `src/${name}.js`, origin: Place['origin'] = 'own'): Place => ({
  name,
  file,
  line: 1,
  origin,
});

let made = 0;

/** A complete run that took turns with every other one made here, unless `changes` says otherwise. */
export function runOf(samples: Samples[], changes: Partial<Run> = {}): Run {
  return {
    id: `run${++made}`,
    batch: 'batch',
    pairing: 'pair',
    role: 'head',
    scenario: 'scenario',
    target: 'web',
    variant: 'default',
    label: 'working tree',
    createdAt: new Date().toISOString(),
    status: 'complete',
    workload: { steps: [{ wait: { seconds: 1 } }] },
    scenarioHash: 'hash',
    budgets: {},
    thresholds: {},
    provenance: { toolVersion: '0', engine: 'Chrome 1', machine: { host: 'a', cpu: 'cpu', cores: 2, os: 'linux x64' } },
    iterations: samples.map((each) => ({ samples: each, caveats: [] })),
    ...changes,
  };
}

export const liveAt = (fps: number): Samples => ({
  pass: 'live',
  durationMs: 1000,
  fps: { average: fps, min: fps, max: fps },
  refreshRateHz: 60,
  frameTimesMs: [1000 / fps, 1000 / fps],
  marks: [],
  messagesAtMs: [],
  connections: [],
  tickToPaintMs: [],
});

export const cpuOf = (totalMs: number): Samples => ({
  pass: 'cpu',
  frameCpuMs: Array(10).fill(totalMs / 10),
  marks: [],
});

/** A count iteration in which each named function ran so many times. */
export const countOf = (calls: Record<string, number>): Samples => ({
  pass: 'count',
  frames: 60,
  messages: 0,
  builtIns: [],
  counted: countableSchema.options,
  functions: Object.entries(calls).map(([name, times]) => ({ place: place(name), calls: times, blocks: times })),
});
