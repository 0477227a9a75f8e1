import type { CountSamples } from './replay-samples.js';

/** Another thread's work by itself, as if it were a replay's whole. */
export function onThread(samples: CountSamples, thread: 'workers' | 'worklets'): CountSamples {
  const { functions = [], builtIns = [] } = samples[thread] ?? {};
  const hermes = samples.hermes && { allocatedBytes: 0 };
  return { pass: 'count', frames: samples.frames, messages: 0, functions, builtIns, hermes };
}

/** A replay with the code of its workers or worklets beside the main thread's, for finding what ran. */
export function onAllThreads({ workers, worklets, ...main }: CountSamples): CountSamples {
  const other = workers ?? worklets;
  if (!other) return main;
  return {
    ...main,
    functions: [...main.functions, ...other.functions],
    builtIns: [...main.builtIns, ...other.builtIns],
    ranBefore: main.ranBefore?.concat(other.ranBefore ?? []),
  };
}
