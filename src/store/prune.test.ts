import { randomBytes } from 'node:crypto';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { cli } from '../../test/support/cli.js';
import { countOf, liveAt } from '../../test/support/runs.js';
import { runAt, storeRuns } from '../../test/support/stored-runs.js';
import { workspace } from '../../test/support/workspace.js';
import type { Run } from '../core/run/run.js';
import { finishedRuns } from './history.js';
import { prune } from './prune.js';
import { Store } from './store.js';

function storeOf(runs: Run[]) {
  const cwd = workspace();
  const folder = join(cwd, '.cv-bench');
  const store = new Store(join(folder, 'runs.db'));
  onTestFinished(() => store.close());
  storeRuns(store, runs);
  for (const { id } of runs) store.saveTrace(`${id}-1.json.gz`, randomBytes(100));
  return { cwd, store, folder, traces: () => readdirSync(join(folder, 'traces')).sort() };
}

const run = (id: string, day: number, changes: Partial<Run> = {}) => runAt(day, [liveAt(60)], { id, ...changes });

test('keeps baselines with their bases, the young, the newest, runs in progress, and every summary', () => {
  const hourAgo = new Date(Date.now() - 3_600_000).toISOString();
  const { store, traces } = storeOf([
    run('old', 0),
    run('its-base', 1, { role: 'base', pairing: 'p' }),
    run('baseline', 1, { pairing: 'p' }),
    run('killed', 2, { status: 'running' }),
    run('newest', 3),
    run('young', 4, { scenario: 'other', status: 'failed', createdAt: hourAgo }),
    run('running', 5, { status: 'running', createdAt: hourAgo }),
  ]);
  store.baselines.set('main', store.find('baseline'));
  store.saveTrace('strangers-1.json.gz', randomBytes(100));
  const summaries = () => finishedRuns(store.db).map(({ figures }) => figures);
  const before = summaries();

  expect(prune(store, { days: 1, keep: 1 })).toMatchObject({ runs: ['old', 'killed'], traces: 2, traceBytes: 200 });
  expect(prune(store, { days: 0, keep: 0 }).runs).toEqual(['newest', 'young']);
  expect(traces()).toEqual(['baseline', 'its-base', 'running', 'strangers'].map((id) => `${id}-1.json.gz`));
  expect(store.find('main')[0]!.iterations).toHaveLength(1);
  expect(summaries()).toEqual(before);
});

test('a dry run says what a real one frees, and the real one shrinks the files', () => {
  const heavy = (day: number) => runAt(day, [countOf({ [randomBytes(200_000).toString('hex')]: 1 })]);
  const { store, folder, traces } = storeOf([0, 1, 2, 3, 4].map(heavy));
  const bytes = () => statSync(join(folder, 'runs.db')).size + statSync(join(folder, 'runs.db-wal')).size;

  const planned = prune(store, { days: 0, keep: 0, dryRun: true });
  expect(traces()).toHaveLength(5);
  expect(store.find(planned.runs[0])[0]!.iterations).toHaveLength(1);
  expect(bytes()).toBeGreaterThan(1e6);
  expect(prune(store, { days: 0, keep: 0 })).toEqual({ ...planned, compacted: true });
  expect(bytes()).toBeLessThan(1e5);
});

test('a pruned run says so when it is compared, reported or made a baseline', async () => {
  const { cwd, store } = storeOf([run('old', 0), run('new', 1)]);
  const readBefore = store.find('old');
  prune(store, { days: 0, keep: 1 });
  for (const command of ['compare old new', 'report old', 'baseline set main old'])
    expect(await cli(cwd, command.split(' '))).toMatchObject({
      code: 3,
      stderr: expect.stringMatching(/old was pruned/),
    });
  expect(() => store.baselines.set('main', readBefore)).toThrow('pruned');
});
