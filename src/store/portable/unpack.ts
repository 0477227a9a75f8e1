import { existsSync } from 'node:fs';
import { tracePath, type Store } from '../store.js';
import type { Export } from './format.js';
import { traceNames } from './pack.js';

/** Stores what an export holds, and gives the ids of the runs that were not there before. */
export function unpack(
  { runs, baselines, traces }: Pick<Export, 'runs' | 'baselines' | 'traces'>,
  store: Store,
): string[] {
  const added = runs.filter(({ metrics, ...run }) => store.runs.add(run, metrics));
  const held = new Map(Object.entries(traces));
  for (const name of added.flatMap(traceNames)) {
    const trace = held.get(name);
    if (trace !== undefined && !existsSync(tracePath(store.path, name)))
      store.saveTrace(name, Buffer.from(trace, 'base64'));
  }
  for (const { name, runId } of baselines)
    store.baselines.set(
      name,
      runs.filter(({ id }) => id === runId),
    );
  return added.map(({ id }) => id);
}
