import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cli } from '../../../test/support/cli.js';
import { countOf, cpuOf, liveAt } from '../../../test/support/runs.js';
import { commitOf, runAt, storeRuns } from '../../../test/support/stored-runs.js';
import { workspace } from '../../../test/support/workspace.js';
import type { Run } from '../../core/run/run.js';
import { loadHistory, type HistoryQuery } from '../../jobs/load-history.js';
import { sparkline } from '../../report/history/sparkline.js';
import { withStore } from '../../store/store.js';

const calls = (index: number, work: number, changes: Partial<Run> = {}, git = {}) =>
  runAt(index, [countOf({ work })], changes, git);

async function project(runs: Run[], files = {}) {
  const cwd = workspace(files);
  const db = join(cwd, '.cv-bench', 'runs.db');
  await withStore(db, (store) => storeRuns(store, runs));
  return {
    cwd,
    db,
    history: (query: Partial<HistoryQuery> = {}) => withStore(db, (store) => loadHistory(store, { cwd, ...query })),
  };
}

test('names the commit range of a step, in commit order, without reading iterations', async () => {
  const { db, history } = await project([
    calls(0, 1e5),
    calls(9, 2e5),
    calls(4, 1e5, { createdAt: '2021-01-01T00:00:00.000Z' }),
  ]);
  await withStore(db, (store) => store.db.exec(`UPDATE iterations SET iteration = x'00'`));
  const [trend] = (await history()).trends;
  expect(trend!.points.map(({ commit }) => commit)).toEqual([0, 4, 9].map(commitOf));
  expect(trend!.metrics['js-calls']!.changes).toEqual([
    { from: 1, to: 2, commits: '0000004..0000009', before: 1e5, after: 2e5, change: 1, verdict: 'regressed' },
  ]);
});

test('a fall in FPS is a regression, also across commits that did not measure it', async () => {
  const fps = (index: number) => (index < 12 ? 59 : 40) + (index % 3) / 2;
  const runs = Array.from({ length: 24 }, (_, index) =>
    index === 11 ? calls(index, 1) : runAt(index, [liveAt(fps(index))]),
  );
  const [trend] = (await (await project(runs)).history()).trends;
  expect(trend!.metrics['js-fps']!.changes).toMatchObject([{ commits: '000000a..000000c', verdict: 'regressed' }]);
});

test('shows creep that no single commit tripped, unless the scenario allows that much', async () => {
  const growing = (changes = {}) => Array.from({ length: 11 }, (_, index) => calls(index, 1e6 + 1e4 * index, changes));
  const jsCalls = async (runs: Run[]) => (await (await project(runs)).history()).trends[0]!.metrics['js-calls']!;
  expect(await jsCalls(growing())).toMatchObject({ changes: [], creep: { commits: '0000000..000000a', change: 0.1 } });
  expect((await jsCalls(growing({ thresholds: { 'js-calls': { percent: 20 } } }))).creep).toBeUndefined();
});

test('variants, bases, unfinished runs, other branches and uncommitted code stay out of a trend', async () => {
  const { history } = await project([
    ...[100, 900, 100].map((work) => calls(0, work)),
    calls(1, 2, { variant: 'slow' }),
    calls(2, 3, { role: 'base' }),
    ...(['running', 'failed', 'interrupted'] as const).map((status) => calls(3, 4, { status })),
    calls(4, 5, {}, { branch: 'feature' }),
    calls(5, 6, {}, { dirty: true }),
  ]);
  const values = async (query = {}) => (await history(query)).trends.map(({ metrics }) => metrics['js-calls']!.values);
  expect(await values()).toEqual([[100]]);
  expect((await history()).leftOut).toEqual({ variants: 1, otherBranches: 1, uncommitted: 1 });
  expect(await values({ branch: 'feature' })).toEqual([[5]]);
  expect(await values({ all: true })).toEqual([[100, 5, 6]]);
});

test('keeps environments apart, and counts from all machines together', async () => {
  const on = (run: Run, engine: string, machine = {}) => ({
    ...run,
    provenance: { ...run.provenance, engine, machine: { ...run.provenance.machine, ...machine } },
  });
  const { history } = await project([
    on(calls(0, 1), 'Chrome 1'),
    on(calls(1, 2), 'Chrome 1', { host: 'b' }),
    on(calls(2, 3), 'Chrome 2'),
    on(calls(3, 4), 'Chrome 1', { cpu: 'other' }),
    calls(4, 5, { scenarioHash: 'edited' }),
    calls(5, 6, { target: 'native-js' }),
  ]);
  expect((await history()).trends.map(({ metrics }) => metrics['js-calls']!.values)).toEqual([
    [6],
    [5],
    [1, 2, 4],
    [3],
  ]);
});

test('a renamed scenario keeps its history, under either name', async () => {
  const scenario = { name: 'new', formerNames: ['old'], app: { dir: '.' }, steps: [{ wait: { seconds: 1 } }] };
  const { history } = await project([calls(0, 1, { scenario: 'old' }), calls(1, 2, { scenario: 'new' })], {
    'cv-bench.config.json': { scenarios: ['new.json'] },
    'new.json': scenario,
  });
  for (const name of [undefined, 'new', 'old', 'new.json'])
    expect((await history({ scenario: name })).trends).toMatchObject([{ scenario: 'new', points: [{}, {}] }]);
});

test('the command prints sparklines and JSON, and writes a site that outlasts a prune', async () => {
  const runs = Array.from({ length: 24 }, (_, index) => calls(index, index < 3 ? 1e5 : 2e5));
  const { cwd } = await project(runs);
  const { code, stderr, json } = await cli(cwd, ['history', '--json', '--out', 'site']);
  expect(code).toBe(0);
  expect(stderr).toMatch(/js-calls +▁▁▁█{21} +200,000/);
  expect(stderr).toMatch(/regressed +js-calls +\+100% .* 0000002\.\.0000003 +Commit 3/);
  expect(json.trends[0].metrics['js-calls'].values).toHaveLength(24);

  await cli(cwd, ['prune', '--keep', '0']);
  expect((await cli(cwd, ['history', '--out', 'site'])).code).toBe(0);
  const page = readdirSync(join(cwd, 'site')).find((name) => name.startsWith('scenario-'))!;
  const links = readFileSync(join(cwd, 'site', page), 'utf8').match(/(?<=href=")runs\/[^"]+/g)!;
  expect(new Set(links)).toEqual(new Set(runs.slice(2).map(({ id }) => `runs/${id}.html`)));
  expect(links.every((link) => existsSync(join(cwd, 'site', link)))).toBe(true);

  const mistyped = await cli(cwd, ['history', 'scenari']);
  expect(mistyped).toMatchObject({ code: 2, stderr: expect.stringContaining('Did you mean "scenario"?') });
});

test('a sparkline marks gaps, and leaves noise flat', () => {
  expect(sparkline([1, null, 8], 10)).toBe('▁·█');
  expect(sparkline([59.9, 60, 59.95], 10)).toMatch(/^[▄▅]+$/);
  expect(sparkline([0, 0, 9, 9], 2)).toBe('▁█');
});

test('finds no step in CPU time between runs of format 1 and later ones', async () => {
  // The earlier ones hold the replay's own 150 ms, and had their spikes cut off.
  const timed = (index: number) =>
    index < 10 ? cpuOf(500 + (index % 3)) : { ...cpuOf(540 + (index % 3)), ownFrameMs: 15 };
  const { history } = await project(Array.from({ length: 20 }, (_, index) => runAt(index, [timed(index)])));
  const trends = (await history()).trends.map(({ metrics }) => metrics['cpu-time']!);
  expect(trends.map(({ values, changes, creep }) => [values.length, changes, creep])).toEqual([
    [10, [], undefined],
    [10, [], undefined],
  ]);
});

test('calls a step in a count a regression only when the estimated cost rose with it', async () => {
  const screen = { endMs: 1000, drawnFrames: 5, waitsMs: [], last: { texts: [], graphics: 0 } };
  const work = [{ work: 1e7 }, { work: 1.03e7 }, { work: 2e7 }];
  const { history } = await project(work.map((each, index) => runAt(index, [{ ...countOf(each), screen }])));
  const { metrics } = (await history()).trends[0]!;
  expect(metrics['js-calls']!.changes.map(({ verdict }) => verdict)).toEqual(['changed', 'regressed']);
  expect(metrics['estimated-cpu']).toMatchObject({ gated: true, changes: [{ to: 2, verdict: 'regressed' }] });
});

test('finds a step in the counts across CPU models, and keeps the timings of each apart', async () => {
  const runs = [1e5, 1e5, 2e5, 2e5].map((work, index) => {
    const run = runAt(index, [countOf({ work }), cpuOf(index % 2 ? 100 : 300)]);
    run.provenance.machine = { ...run.provenance.machine, cpu: index % 2 ? 'fast' : 'slow' };
    return run;
  });
  const { trends } = await (await project(runs)).history();
  expect(trends.map(({ environment, metrics }) => [environment.cpu, metrics['cpu-time']?.values])).toEqual([
    ['any CPU', undefined],
    ['fast', [100, 100]],
    ['slow', [300, 300]],
  ]);
  expect(trends[0]!.metrics['js-calls']!.changes).toMatchObject([{ from: 1, to: 2, verdict: 'regressed' }]);
});
