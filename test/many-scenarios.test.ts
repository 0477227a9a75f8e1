import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { writeFiles } from './support/cli.js';
import { buildScreens, screenScenario, SLOW_ADD } from './support/screens-app.js';
import { warm } from './support/warm.js';
import { workspace } from './support/workspace.js';

const ALL = [0, 1, 2, 3];
const folder = workspace({ 'cv-bench.config.json': { app: { dir: 'head/dist' }, scenarios: ALL.map(screenScenario) } });
beforeAll(() => buildScreens(join(folder, 'base'), ALL.length));

async function gate(edits: Record<string, string[]>, ...flags: string[]) {
  await buildScreens(join(folder, 'head'), ALL.length, edits);
  const result = await warm(folder, ['gate', '--base', 'dir:base/dist', '--pass', 'count', '--json', ...flags]);
  return { ...result, measured: ALL.filter((index) => !result.json.comparisons[index].untouched) };
}

it('measures only the screen whose code changed, and says so in every output and after a merge', async () => {
  const [markdown, shard] = [join(folder, 'comment.md'), join(folder, 'shard.json')];
  const { code, measured, stderr } = await gate({ 'Screen2.jsx': SLOW_ADD }, '--markdown', markdown, '--export', shard);
  expect([code, measured], stderr).toEqual([1, [2]]);
  for (const said of [stderr, readFileSync(markdown, 'utf8').replaceAll('\\', '')])
    expect(said).toMatch(/Not measured.*screen-0, screen-1, screen-3/);
  expect((await warm(folder, ['merge', shard, '--json'])).stderr).toContain('1 regressed, 3 untouched');
});

it('measures a scenario that asked in vain for a file that the change adds', async () => {
  const asking = (index: number) => ({ ...screenScenario(index), initScripts: index === 2 ? ["fetch('/more')"] : [] });
  const other = workspace({ 'cv-bench.config.json': { app: { dir: 'dist' }, scenarios: ALL.map(asking) } });
  cpSync(join(folder, 'base', 'dist'), join(other, 'dist'), { recursive: true });
  writeFiles(other, { 'dist/more.html': 'More' });
  const base = `dir:${join(folder, 'base', 'dist')}`;
  const { json } = await warm(other, ['gate', '--base', base, '--pass', 'count', '--json']);
  expect(ALL.filter((index) => !json.comparisons[index].untouched)).toEqual([2]);
});

it.each([
  ['a chunk’s function', { 'Screen3.jsx': SLOW_ADD }, [3]],
  ['a chunk’s constant', { 'Screen1.jsx': ['ROWS = 30', 'ROWS = 31'] }, [1]],
  ['a constant that every screen loads', { 'main.jsx': ['const SCREENS', 'self.rows = 1;\nconst SCREENS'] }, ALL],
  ['a style', { 'main.css': ['margin: 0', 'margin: 1px'] }, ALL],
  [
    'much code that nothing calls',
    { 'Screen0.jsx': ['setCount(count + 1);', `setCount(count + 1); self.text = "${'a'.repeat(30_000)}";`] },
    ALL,
  ],
])('after a change to %s', async (_, edits, expected) => {
  expect((await gate(edits)).measured).toEqual(expected);
});
