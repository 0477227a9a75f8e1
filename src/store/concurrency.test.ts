import { fork } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { ROOT } from '../../test/support/cli.js';
import { countOf, liveAt, runOf } from '../../test/support/runs.js';
import { workspace } from '../../test/support/workspace.js';
import { prune } from './prune.js';
import { withStore } from './store.js';
import { TelemetryStore } from './telemetry.js';

const RUNS_EACH = 10;

async function startClient(path: string, name: string) {
  const child = fork(join(ROOT, 'test', 'support', 'store-client.js'), [path, name], { execArgv: [], silent: true });
  onTestFinished(() => void child.kill());
  const ended = Promise.all([once(child, 'exit'), text(child.stdout!), text(child.stderr!)]);
  await Promise.race([once(child, 'message'), ended]);
  return { child, ended: ended.then(([[code], stdout, stderr]) => ({ code, stdout, stderr })) };
}

test('eight writers and a prune, which all begin at once on no database, lose nothing', async () => {
  const path = join(workspace(), 'new', 'runs.db');
  const names = Array.from({ length: 8 }, (_, index) => `writer${index}`);
  const work = names.map(() =>
    Array.from({ length: RUNS_EACH }, () =>
      runOf([liveAt(60), countOf({ [randomBytes(5000).toString('hex')]: 1 })], { pairing: undefined }),
    ),
  );
  const [pruner, ...writers] = await Promise.all(['prune', ...names].map((name) => startClient(path, name)));
  pruner!.child.send([]);
  writers.forEach(({ child }, index) => child.send(work[index]!));
  for (const { ended } of writers) expect(await ended).toMatchObject({ code: 0, stderr: '' });
  pruner!.child.disconnect();
  const { stdout, ...end } = await pruner!.ended;
  expect(end).toEqual({ code: 0, stderr: '' });
  const prunedMeanwhile = stdout.split('\n').filter(Boolean);
  expect(prunedMeanwhile.length).toBeGreaterThan(0);

  await withStore(path, (store) => {
    const runs = work.flat();
    expect(runs.map(({ id }) => store.runs.get(id))).toEqual(runs);
    expect(names.map((name) => store.find(name)[0]!.id)).toEqual(work.map((own) => own.at(-1)!.id));
    expect(new TelemetryStore(store.db).percentiles().map(({ samples }) => samples)).toEqual(
      names.map(() => RUNS_EACH),
    );
    const pruned = [...prunedMeanwhile, ...prune(store, { days: 1, keep: 0 }).runs];
    expect(pruned.sort()).toEqual(runs.map(({ id }) => `old-${id}`).sort());
    expect(pruned.map((id) => store.runs.metricsOf(id)['js-fps']?.value)).toEqual(runs.map(() => 60));
    expect(store.db.pragma('integrity_check', { simple: true })).toBe('ok');
  });
});
