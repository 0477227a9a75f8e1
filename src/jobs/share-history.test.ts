import { chmodSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { cli, writeFiles } from '../../test/support/cli.js';
import { commit, git, repository, snapshot } from '../../test/support/repository.js';
import { countOf, cpuOf, liveAt } from '../../test/support/runs.js';
import { runAt, storeRuns } from '../../test/support/stored-runs.js';
import { workspace } from '../../test/support/workspace.js';
import type { Run } from '../core/run/run.js';
import { finishedRuns } from '../store/history.js';
import { withStore } from '../store/store.js';
import { pullHistory, pushHistory } from './share-history.js';

const runOn = (day: number, changes: Partial<Run> = {}, git = {}) =>
  runAt(day, [countOf({ work: 1_000_001 + day }), cpuOf(500), liveAt(59.5)], changes, git);

function remote() {
  const source = repository({ 'app.js': '' });
  commit(source, 'Start');
  const origin = workspace();
  git(origin, 'clone', '--quiet', '--bare', source, '.');
  const clone = async (runs: Run[] = []) => {
    const [cwd, db] = [workspace(), join(workspace(), 'runs.db')];
    git(cwd, 'clone', '--quiet', origin, '.');
    await withStore(db, (store) => storeRuns(store, runs));
    return { cwd, db, remote: 'origin', branch: 'cv-bench-history', signal: new AbortController().signal };
  };
  return { origin, clone };
}

it('loses no run of eight clones that push at once, and a ninth draws them all', async () => {
  const { clone } = remote();
  const runs = Array.from({ length: 8 }, (_, day) => ['list', 'chart'].map((scenario) => runOn(day, { scenario })));
  const clones = await Promise.all(runs.map(clone));
  const pushes = await Promise.all(clones.map(({ cwd, db }) => cli(cwd, ['push', '--db', db, '--json'])));
  expect(pushes.map(({ code, json }) => [code, json.pushed ?? json])).toEqual(Array(8).fill([0, 2]));

  const { cwd } = await clone();
  expect((await cli(cwd, ['pull'])).stdout).toContain('Pulled 16 new runs');
  const { json } = await cli(cwd, ['history', '--out', 'site', '--json']);
  expect(json.trends.map(({ points }) => points.map(({ run }) => run))).toEqual(
    [1, 0].map((at) => runs.map((pair) => pair[at]!.id)),
  );
  expect(json.trends[0].metrics['js-calls'].values).toEqual(runs.map((_, day) => 1_000_001 + day));
  expect(readdirSync(join(cwd, 'site'))).toHaveLength(3);
  expect(readFileSync(join(cwd, 'site', 'index.html'), 'utf8')).toContain('8 commits');
});

it('leaves the working tree, the index and the hooks alone, and pushes only commits, once', async () => {
  const { clone } = remote();
  const job = await clone([runOn(0), runOn(1, { variant: 'flat' }), runOn(2, {}, { dirty: true })]);
  writeFiles(job.cwd, { 'app.js': 'edited', staged: '', '.git/hooks/pre-push': '#!/bin/sh\ntouch ran; exit 1' });
  chmodSync(join(job.cwd, '.git/hooks/pre-push'), 0o755);
  git(job.cwd, 'add', 'staged');
  const theirs = () =>
    snapshot(job.cwd).filter((line) => !/^\.git.(objects|refs.cv-bench|(logs.)?refs.remotes)/.test(line));
  const before = theirs();
  expect(await pushHistory(job)).toMatchObject({ pushed: 1, leftOut: 2 });
  expect([(await pushHistory(job)).pushed, (await pullHistory(job)).pulled]).toEqual([0, 0]);
  expect(theirs()).toEqual(before);
});

it("gives back each figure, keeps the latest command one's own, and makes way for the whole run", async () => {
  const { clone } = remote();
  const [own, run] = [runOn(0), runOn(5, { scenario: '<b>"\n', thresholds: { 'js-calls': { percent: 1 } } })];
  const [from, to] = [await clone([run]), await clone([own])];
  await pushHistory(from);
  expect((await pullHistory({ ...to, days: 30 })).pulled).toBe(0);
  await pullHistory(to);
  const [sent] = await withStore(from.db, ({ db }) => finishedRuns(db));
  await withStore(to.db, (store) => {
    const pulled = finishedRuns(store.db)[1]!;
    expect({ ...pulled, figures: {} }).toEqual({ ...sent, figures: {}, pruned: true });
    for (const [id, { value }] of Object.entries(sent!.figures))
      expect(pulled.figures[id]!.value, id).toBeCloseTo(value!, 3);
    expect(store.find()[0]!.id).toBe(own.id);
    expect([store.runs.add(run), store.find(run.id)[0]!.iterations.length]).toEqual([true, 3]);
  });
});

it('follows a remote that pushes elsewhere, mirrors and signs', async () => {
  const [{ clone }, other] = [remote(), remote()];
  for (const day of [0, 1]) {
    const job = await clone([runOn(day)]);
    const settings = { 'remote.origin.pushurl': other.origin, 'remote.origin.mirror': 'true', 'push.gpgSign': 'true' };
    for (const setting of Object.entries(settings)) git(job.cwd, 'config', ...setting);
    await pushHistory(job);
  }
  expect((await pullHistory(await other.clone())).pulled).toBe(2);
});

it('never writes to a branch of code, and says why a push is refused or empty', async () => {
  const { origin, clone } = remote();
  const job = await clone([runOn(0)]);
  await expect(pushHistory({ ...job, branch: 'main' })).rejects.toThrow('not a branch of cv-bench');
  await expect(pushHistory({ ...job, branch: 'a..b' })).rejects.toThrow("cannot be a branch's name");
  await expect(pullHistory({ ...job, remote: '--upload-pack=touch ran' })).rejects.toThrow('Check --remote');
  await expect(pushHistory(await clone([runOn(0, {}, { dirty: true })]))).rejects.toThrow('git status');
  expect(await pullHistory(job)).toMatchObject({ exists: false, pulled: 0 });
  chmodSync(
    join(writeFiles(origin, { 'hooks/pre-receive': '#!/bin/sh\necho Protected >&2; exit 1' }), 'hooks/pre-receive'),
    0o755,
  );
  await expect(pushHistory(job)).rejects.toThrow(/contents: write.*Protected/s);
});

it('opens format 1, reads past a damaged file, and refuses a newer format', async () => {
  const fixture = new URL('../../test/fixtures/history-1/', import.meta.url);
  const files = readdirSync(fixture, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.json'));
  const branch = repository(Object.fromEntries(files.map((name) => [name, readFileSync(new URL(name, fixture))])));
  commit(branch, 'Damage', { '2026/01/01/0000.json': '{"runs":' });
  const job = { ...(await remote().clone()), remote: branch, branch: 'main' };
  expect(await pullHistory(job)).toMatchObject({ pulled: 1, unreadable: ['2026/01/01/0000.json'] });
  const [run] = await withStore(job.db, ({ db }) => finishedRuns(db));
  expect(run).toMatchObject({
    scenario: 'markets-scroll',
    figures: { 'js-calls': { exact: true }, 'js-fps': { unit: 'fps' } },
  });
  commit(branch, 'Upgrade', { 'cv-bench-history.json': [['1', '2']] });
  await expect(pullHistory(job)).rejects.toThrow('newer cv-bench');
});
