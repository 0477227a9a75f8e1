import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { withStore } from '../src/store/store.js';
import { ROOT } from './support/cli.js';
import { warm } from './support/warm.js';
import { workspace } from './support/workspace.js';

const [BASE, HEAD] = ['b4f6c880c5', '8a4bc69066'];

function copy() {
  const folder = workspace();
  cpSync(join(ROOT, 'test', 'fixtures', 'format-3'), folder, { recursive: true });
  return folder;
}

it('a database of format 3 gives the waits, the budget and the memory of its gate', async () => {
  const { code, json } = await warm(copy(), ['compare', BASE, HEAD, '--db', 'runs.db', '--json']);
  const [{ waits, metrics, budgets, caveats }] = json.comparisons;
  expect([code, metrics.requests.head, metrics.inp.head]).toEqual([1, 1, 18]);
  expect(waits[2]).toMatchObject({
    id: 'content-time',
    step: 'tap Open',
    head: expect.closeTo(438, 0),
    verdict: 'regressed',
  });
  expect(budgets).toMatchObject([{ metric: 'content-time@tap Open', broken: false }]);
  expect(caveats[0]).toMatchObject({ code: 'memory-kept', message: expect.stringContaining('800 kB') });
});

it('an export of format 3 holds all that the database does', async () => {
  const folder = copy();
  const runsIn = (db: string) => withStore(join(folder, db), ({ runs }) => [BASE, HEAD].map((id) => runs.get(id)));
  expect((await warm(folder, ['import', join(folder, 'export.json.gz'), '--db', 'new.db'])).code).toBe(0);
  const stored = await runsIn('runs.db');
  expect(stored.map((run) => run!.iterations.length)).toEqual([14, 14]);
  expect(await runsIn('new.db')).toEqual(stored);
});
