import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { cli, writeFiles } from '../../test/support/cli.js';
import { buildTicker } from '../../test/support/react-app.js';
import { BREAK_MEMO, shortScenario } from '../../test/support/repository.js';
import { countOf, cpuOf, runOf } from '../../test/support/runs.js';
import { workspace } from '../../test/support/workspace.js';
import { compare } from '../analyse/compare/compare.js';
import { entryOf, outcomeOf, type Entry } from '../analyse/result.js';
import type { ComparisonJson } from '../report/json.js';
import { encodeExport, packResult } from '../store/portable/pack.js';
import { mergeShards } from './merge.js';

const folder = workspace({
  'cv-bench.config.json': { app: { dir: 'head/dist' }, scenarios: ['b', 'a'].map(shortScenario) },
});
const GATE = [
  'gate',
  '--base',
  'dir:base/dist',
  '--pass',
  'count',
  '--iterations',
  '2',
  '--accept',
  'a=Worth it',
  '--json',
];

beforeAll(async () => {
  await buildTicker(join(folder, 'base'));
  await buildTicker(join(folder, 'head'), BREAK_MEMO);
});

it('gives the scenarios, counts and verdict of one job from shards, one of them empty', async () => {
  const whole = await cli(folder, GATE);
  const codes = [];
  for (const index of [1, 2, 3])
    codes.push(
      (await cli(folder, [...GATE, '--shard', `${index}/3`, '--export', `${index}.json.gz`, '--db', `${index}.db`]))
        .code,
    );
  expect(codes).toEqual([0, 1, 0]);

  const merged = await cli(folder, [
    'merge',
    '3.json.gz',
    '2.json.gz',
    '1.json.gz',
    '--db',
    'all.db',
    '--markdown',
    'all.md',
    '--json',
  ]);
  const essence = ({ scenario, verdict, accepted, metrics, causes }: ComparisonJson) => [
    scenario,
    verdict,
    accepted,
    metrics['js-calls'],
    metrics['render-count'],
    causes,
  ];
  expect(merged.json.comparisons.map(essence)).toEqual(whole.json.comparisons.map(essence));
  expect([merged.code, whole.code]).toEqual([1, 1]);
  expect(readFileSync(join(folder, 'all.md'), 'utf8')).toMatch(/1 regressed, 1 accepted[^]*Worth it/);
  expect((await cli(folder, ['baseline', 'set', 'main', '--db', 'all.db', '--json'])).json.baselines).toHaveLength(2);

  const partial = await cli(folder, ['merge', '1.json.gz', '3.json.gz']);
  expect([partial.code, partial.stderr]).toEqual([3, expect.stringContaining('Shard 2/3 is missing')]);
}, 300_000);

let written = 0;
function shard(index: number, entries: Entry[], scenarios = ['a', 'b'], settings = {}) {
  const content = packResult(
    { kind: 'comparison', command: 'gate', entries },
    { shard: { index, total: 2 }, scenarios, settings },
    '.',
  );
  const name = `shard-${++written}.json`;
  return join(writeFiles(folder, { [name]: encodeExport(content, name) }), name);
}
const measured = (scenario: string) => entryOf(runOf([countOf({ work: 1 })], { scenario }), { isNew: true });
const merge = (...files: string[]) => mergeShards(files, join(workspace(), 'runs.db'), workspace());

it('keeps new and failed scenarios', async () => {
  const failed = entryOf(runOf([], { scenario: 'b', status: 'failed', failure: 'It crashed.' }));
  const { entries } = await merge(shard(1, [measured('a')]), shard(2, [failed]));
  expect(entries.map(outcomeOf)).toEqual(['new', 'failed']);
  expect(entries[1]?.head.failure).toBe('It crashed.');
});

it('shares the false-alarm budget among the scenarios of all the shards', async () => {
  const base = runOf([1000, 1000, 1000, 1000].map(cpuOf), { scenario: 'a', role: 'base' });
  const verdicts = (head: typeof base) => [1, 2].map((scenarios) => compare(base, head, { scenarios }).verdict).join();
  const borderline = Array.from({ length: 100 }, (_, spread) =>
    runOf([1200 - spread, 1200 + spread, 1200 - spread, 1200 + spread].map(cpuOf), { scenario: 'a' }),
  ).find((head) => verdicts(head) === 'regressed,inconclusive')!;
  const { entries } = await merge(shard(1, [entryOf(borderline, { base })]), shard(2, [measured('b')]));
  expect(entries[0]?.comparison?.verdict).toBe('inconclusive');
});

it('refuses a doubled, foreign or unfinished shard', async () => {
  const first = shard(1, [measured('a')]);
  await expect(merge(first, first)).rejects.toThrow('both shard 1/2');
  await expect(merge(first, shard(2, [measured('c')], ['a', 'c']))).rejects.toThrow('differ in scenarios');
  await expect(merge(first, shard(2, [measured('b')], undefined, { commit: 'abc' }))).rejects.toThrow(
    'differ in commit',
  );
  await expect(merge(first, shard(2, []))).rejects.toThrow('lacks "b"');
});
