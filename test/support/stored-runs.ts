import type { Run, Samples } from '../../src/core/run/run.js';
import type { Store } from '../../src/store/store.js';
import { runOf } from './runs.js';

export const commitOf = (index: number) => index.toString(16).padStart(7, '0').padEnd(40, 'a');

/** A run of the main branch's commit number `index`, a day after the one before and long ago. */
export function runAt(index: number, samples: Samples[], changes: Partial<Run> = {}, git: object = {}): Run {
  const createdAt = new Date(Date.UTC(2020, 0, 1 + index)).toISOString();
  const run = runOf(samples, { pairing: undefined, batch: `batch${index}`, createdAt, ...changes });
  const commit = { commit: commitOf(index), committedAt: createdAt, subject: `Commit ${index}`, branch: 'main' };
  return { ...run, provenance: { ...run.provenance, git: { ...commit, dirty: false, ...git } } };
}

export function storeRuns(store: Store, runs: Run[]) {
  store.db.transaction(() => {
    for (const run of runs) {
      store.runs.save(run);
      run.iterations.forEach((iteration, position) => store.runs.addIteration(run.id, position, iteration));
    }
  })();
}
