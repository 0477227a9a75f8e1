import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { cli, writeFiles } from '../../test/support/cli.js';
import { corpusFile, noCorpus } from '../../test/support/corpus.js';
import { countOf, liveAt, runOf } from '../../test/support/runs.js';
import { workspace } from '../../test/support/workspace.js';
import { summarise } from '../analyse/metrics/summary.js';
import { UsageError } from '../core/errors.js';
import { tracePath, withStore } from '../store/store.js';
import { compareReferences } from './compare.js';
import { exportStored } from './export.js';
import { importRuns, type ImportJob } from './import.js';

const newDb = () => join(workspace(), 'runs.db');
const load = (files: string[], job: Partial<ImportJob> = {}) =>
  importRuns({ files, db: newDb(), cwd: workspace(), ...job });
const file = (name: string, content: unknown) => join(workspace({ [name]: content }), name);
async function valuesOf(path: string) {
  const { runs } = await load([path]);
  return runs.map(({ metrics }) => Object.fromEntries(Object.entries(metrics).map(([id, { value }]) => [id, value])));
}
const perf = (durations: number[], count: number) =>
  JSON.stringify({
    name: 'List',
    runs: durations.length,
    meanDuration: 0,
    durations,
    counts: durations.map(() => count),
  });

describe('our own exports', () => {
  it('carry runs, traces, baselines and pruned summaries, and importing twice changes nothing', async () => {
    const [from, to] = [newDb(), newDb()];
    const run = runOf([], { iterations: [{ samples: liveAt(60), caveats: [], traceFile: 'a.json.gz' }] });
    const pruned = runOf([]);
    const metrics = summarise(runOf([countOf({ work: 7 })])).metrics;
    await withStore(from, (store) => {
      store.runs.add(run);
      store.runs.add(pruned, metrics);
      store.saveTrace('a.json.gz', Buffer.from('trace'));
      store.baselines.set('main', [run]);
    });
    const everything = (db: string) =>
      withStore(db, (store) => exportStored(store, { references: [], all: true, out: 'all.json' }));
    const original = await everything(from);
    const path = file('all.json', original.content);
    for (const added of [true, false]) {
      expect((await load([path], { db: to })).runs).toMatchObject([{ added }, { added, metrics }]);
      expect(await everything(to)).toEqual(original);
    }
    expect(readFileSync(tracePath(to, 'a.json.gz'), 'utf8')).toBe('trace');
    await expect(withStore(to, (store) => compareReferences(store, 'main', pruned.id))).rejects.toThrow('was pruned');
  });

  it.each([
    [{ version: 99 }, 'newer cv-bench'],
    [{ runs: [{ id: 'a' }] }, 'runs[0].batch'],
    [{ baselines: [{ name: 'main', runId: 'gone' }] }, 'names run gone'],
    [{ runs: [runOf([], { iterations: [{ samples: liveAt(60), caveats: [], traceFile: '../a' }] })] }, 'traceFile'],
  ])('are refused when damaged, with nothing stored (%#)', async (changes, message) => {
    const db = newDb();
    const damaged = file('bad.json', { format: 'cv-bench-export', version: 1, runs: [], ...changes });
    await expect(load([file('good.perf', perf([1], 1)), damaged], { db })).rejects.toThrow(message);
    expect(existsSync(db)).toBe(false);
  });
});

describe("other tools' files", () => {
  it('can be compared, reported and written as CSV', async () => {
    const folder = workspace({ 'a.perf': perf([10, 11, 10, 11], 2), 'b.perf': perf([20, 21, 20, 21], 3) });
    await cli(folder, ['import', 'a.perf', '--baseline', 'before']);
    await cli(folder, ['import', 'b.perf', '--baseline', 'after']);
    const { code, json } = await cli(folder, ['compare', 'before', 'after', '--json']);
    expect(json.comparisons[0].metrics).toMatchObject({
      'test-duration': { base: 10.5, head: 20.5, verdict: 'regressed' },
      'test-count': { base: 2, head: 3, verdict: 'regressed', exact: true },
    });
    expect(Object.keys(json.comparisons[0].metrics)).toHaveLength(2);
    expect(code).toBe(1);
    expect(readFileSync(json.report, 'utf8')).toContain('test-duration');
    await cli(folder, ['export', 'after', '--out', 'after.csv']);
    expect(readFileSync(join(folder, 'after.csv'), 'utf8')).toMatch(/,List,reassure,.*,test-duration,live,ms,20\.5,/);
  });

  it('give the same run however they were saved', async () => {
    const db = newDb();
    await load([file('a.perf', `${perf([1, 2], 1)}\n`)], { db });
    const resaved = file('copy.txt', Buffer.from(`\uFEFF\r\n${perf([1, 2], 1)}\r\n`, 'utf16le'));
    expect((await load([resaved], { db })).runs).toMatchObject([{ added: false }]);
  });

  it("leave out Flashlight's failed iterations, and cut the rest to the shortest", async () => {
    const measures = (...cpus: number[]) => cpus.map((cpu) => ({ cpu: { perName: { js: cpu, ui: 1 } } }));
    const iterations = [
      { time: 10, measures: measures(9, 99) },
      { time: 20, measures: measures(19) },
      { time: 99, measures: measures(99), status: 'FAILURE' },
    ];
    expect(await valuesOf(file('results.json', { name: 'a', iterations }))).toEqual([
      { 'test-duration': 15, 'process-cpu': 15 },
    ]);
  });

  it('pool dumps under one --scenario as the iterations of a run', async () => {
    const folder = workspace();
    const dumps = [1, 3].map((janky) =>
      join(writeFiles(folder, { [janky]: `Total frames rendered: 10\nJanky frames: ${janky}` }), `${janky}`),
    );
    const { runs } = await load(dumps, { scenario: 'scroll' });
    expect(runs).toMatchObject([
      { run: { scenario: 'scroll', target: 'gfxinfo' }, metrics: { 'ui-janky-share': { value: 20, iterations: 2 } } },
    ]);
  });

  it.each(['', 'hello', '{"a":1}', '[]', '{"iterations":[]}'])('are refused when they hold %j', async (text) => {
    await expect(load([file('a.json', text)])).rejects.toThrow(UsageError);
  });
});

describe.skipIf(noCorpus)('public files', () => {
  it.each([
    ['results1.json', 10, 6647, 59.7, 58.6, 408.6],
    ['results_417dd25e.json', 2, 401, 45.3, 79.9, 108.7],
  ])('Flashlight %s', async (name, iterations, ms, fps, cpu, memory) => {
    expect((await load([corpusFile('flashlight', name)])).runs[0]?.metrics).toMatchObject({
      'test-duration': { value: expect.closeTo(ms, 0), iterations },
      'ui-fps': { value: expect.closeTo(fps, 1) },
      'process-cpu': { value: expect.closeTo(cpu, 1) },
      'process-memory': { value: expect.closeTo(memory, 1) },
    });
  });

  it.each([
    ['summary-new.txt', [21, 4, 19, 57, 57, 200]],
    ['summary-old.txt', [35_360, 23_595, 28, 48, 53, 57]],
  ])('gfxinfo %s', async (name, expected) => {
    const [values] = await valuesOf(corpusFile('gfxinfo', name));
    const ids = ['ui-frames', 'ui-janky-frames', ...[50, 90, 95, 99].map((rank) => `ui-frame-time-p${rank}`)];
    expect(ids.map((id) => values?.[id])).toEqual(expected);
  });

  it('Reassure', async () => {
    const path = (name: string) => corpusFile('reassure', `${name}.perf`);
    expect(await valuesOf(path('valid-header'))).toHaveLength(5);
    expect(await valuesOf(path('valid-no-header'))).toEqual(await valuesOf(path('valid-header')));
    expect((await valuesOf(path('default-type'))).slice(1)).toEqual([
      { 'test-duration': 90.5, 'test-count': 4 },
      { 'test-duration': 79.5, 'test-count': 1 },
    ]);
    await expect(load([path('invalid-entry')])).rejects.toThrow('invalid-entry.perf:3: runs');
    await expect(load([path('invalid-json')])).rejects.toThrow('invalid-json.perf:3: this line is not valid JSON');
  });
});
