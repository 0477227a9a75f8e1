import type { CountSamples } from './replay-samples.js';

/** The workers' work by itself, as if it were a replay's whole. */
export function inWorkers({ frames, workers }: CountSamples): CountSamples {
  return { pass: 'count', frames, messages: 0, functions: workers?.functions ?? [], builtIns: workers?.builtIns ?? [] };
}

/** A replay with its workers' code beside the main thread's, for finding what ran. */
export function onAllThreads({ workers, ...main }: CountSamples): CountSamples {
  if (!workers) return main;
  return {
    ...main,
    functions: [...main.functions, ...workers.functions],
    builtIns: [...main.builtIns, ...workers.builtIns],
    ranBefore: main.ranBefore?.concat(workers.ranBefore ?? []),
  };
}
