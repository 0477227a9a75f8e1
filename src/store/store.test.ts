import { join } from 'node:path';
import { expect, it } from 'vitest';
import { liveAt, runOf } from '../../test/support/runs.js';
import { workspace } from '../../test/support/workspace.js';
import type { Run } from '../core/run/run.js';
import { withStore, type Store } from './store.js';

const newPath = () => join(workspace(), 'runs.db');

function save(store: Store, run: Run) {
  store.runs.save(run);
  run.iterations.forEach((iteration, position) => store.runs.addIteration(run.id, position, iteration));
  return run;
}

it('gives back a run as it was saved, whatever its name, from a database in WAL mode', async () => {
  const path = newPath();
  const run = runOf([liveAt(60), liveAt(58)], { scenario: "x'); DROP TABLE runs; --" });
  await withStore(path, (store) => save(store, run));
  expect(await withStore(path, (store) => store.find(run.id))).toEqual([run]);
  expect(await withStore(path, ({ db }) => db.pragma('journal_mode', { simple: true }))).toBe('wal');
});

it('keeps one run for each scenario under a baseline, and never an unfinished one', async () => {
  await withStore(newPath(), (store) => {
    const [a, b, newerA] = ['a', 'b', 'a'].map((scenario) => save(store, runOf([liveAt(60)], { scenario })));
    store.baselines.set('main', [a!, b!]);
    store.baselines.set('main', [newerA!]);
    expect(store.find('main').map(({ id }) => id)).toEqual([newerA!.id, b!.id]);
    expect(() => store.baselines.set('main', [save(store, runOf([], { status: 'interrupted' }))])).toThrow(
      'did not finish',
    );
    expect(() => store.find('mian')).toThrow('Did you mean "main"?');
  });
});
