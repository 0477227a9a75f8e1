import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { writeFiles } from '../../test/support/cli.js';
import { countOf, runOf } from '../../test/support/runs.js';
import { runAt, storeRuns } from '../../test/support/stored-runs.js';
import { workspace } from '../../test/support/workspace.js';
import { setBaseline } from '../cli/commands/baseline.js';
import { Output } from '../cli/output.js';
import type { Run } from '../core/run/run.js';
import { finishedRuns } from '../store/history.js';
import { EXPORT_FORMAT } from '../store/portable/format.js';
import { withStore } from '../store/store.js';
import { compareReferences } from './compare.js';
import { importRuns } from './import.js';
import { mergeShards } from './merge.js';
import { runScenarios } from './run.js';

const output = new Output(true);
const samples = [countOf({ work: 1 })];

async function project(runs: Run[]) {
  const cwd = workspace({ 'a.json': { name: 'scenario', app: { dir: 'dist' }, steps: [{ wait: { seconds: 1 } }] } });
  const db = join(cwd, 'runs.db');
  await withStore(db, (store) => storeRuns(store, runs));
  return {
    context: { cwd, db, output, signal: new AbortController().signal, commandLine: '' },
    exported: (content: object) => [
      join(writeFiles(cwd, { 'out.json': { ...EXPORT_FORMAT, ...content } }), 'out.json'),
    ],
    baselines: () => withStore(db, (store) => store.baselines.list()),
  };
}

// A run that was killed says "running" for ever.
describe.each(['interrupted', 'running', 'failed'] as const)('a run that is %s', (status) => {
  const [good, bad] = [runAt(0, samples, { id: 'good' }), runAt(1, samples, { id: 'bad', status })];
  const REFUSAL = `Run bad did not finish (${status})`;

  it('is not made a baseline by its id, or as the latest', async () => {
    const { context, baselines } = await project([good, bad]);
    for (const run of ['bad', undefined]) await expect(setBaseline(context, 'main', run)).rejects.toThrow(REFUSAL);
    expect(await baselines()).toEqual([]);
  });

  it('is not made a baseline by an import, nor compared by a merge', async () => {
    const { context, exported, baselines } = await project([]);
    const named = exported({ runs: [bad], baselines: [{ name: 'main', runId: 'bad' }] });
    await expect(importRuns({ ...context, files: named })).rejects.toThrow(REFUSAL);
    await expect(importRuns({ ...context, files: exported({ runs: [bad] }), baseline: 'main' })).rejects.toThrow(
      REFUSAL,
    );
    expect(await baselines()).toEqual([]);

    const suite = { shard: { index: 1, total: 1 }, scenarios: ['scenario'], settings: {} };
    const entries = [{ head: 'good', base: { id: 'bad', label: 'main' } }];
    const shard = exported({ runs: [good, bad], result: { ...suite, kind: 'comparison', command: '', entries } });
    await expect(mergeShards(shard, context.db, context.cwd)).rejects.toThrow(REFUSAL);
  });

  it('is neither side of a comparison, and no point in a history', async () => {
    const { context } = await project([good, bad]);
    const job = { ...context, target: 'web', scenarios: ['a.json'], baseline: 'bad' };
    await expect(runScenarios(job)).rejects.toThrow(REFUSAL);
    await withStore(context.db, (store) => {
      expect(() => compareReferences(store, 'bad', 'good')).toThrow(REFUSAL);
      expect(() => compareReferences(store, 'good', 'bad')).toThrow(REFUSAL);
      expect(finishedRuns(store.db).map(({ id }) => id)).toEqual(['good']);
    });
  });
});

it('a run that was imported half done gives way to its finished self', async () => {
  const finished = runOf([...samples, ...samples]);
  const halfDone: Run = { ...finished, status: 'running', iterations: finished.iterations.slice(0, 1) };
  const { context, exported } = await project([halfDone]);
  await importRuns({ ...context, files: exported({ runs: [finished] }), baseline: 'main' });
  expect(await withStore(context.db, (store) => store.find('main'))).toEqual([finished]);
});

it('a file that calls a run complete does not make a baseline of the interrupted one that is stored', async () => {
  const run = runOf(samples);
  const { context, exported } = await project([{ ...run, status: 'interrupted' }]);
  await expect(importRuns({ ...context, files: exported({ runs: [run] }), baseline: 'main' })).rejects.toThrow(
    'did not finish',
  );
});
