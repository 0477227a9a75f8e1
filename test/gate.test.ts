import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { nativeCost, REFACTORS, REGRESSIONS } from './apps/ticker-changes.js';
import { cli, writeFiles } from './support/cli.js';
import { buildTicker, tickerScenario, type Edits } from './support/react-app.js';
import { workspace } from './support/workspace.js';

const folder = workspace();

beforeAll(async () => {
  await buildTicker(folder);
  writeFiles(folder, { 'ticker.json': tickerScenario() });
});

async function gate(edits: Edits, flags = ['--pass', 'count'], build = {}) {
  const head = await buildTicker(workspace(), edits, build);
  const { code, json, stderr } = await cli(folder, [
    'gate',
    'ticker.json',
    '--base',
    'dir:dist',
    '--head',
    `dir:${head}`,
    '--json',
    ...flags,
  ]);
  return { code, stderr, ...json.comparisons?.[0] };
}

it.each([
  [
    'broken memo',
    { kind: 'component', name: 'Row', file: 'src/Row.jsx', line: 5 },
    'its parent rendered and no prop changed',
  ],
  [
    'inline callback',
    { kind: 'component', name: 'Row' },
    'prop "onSelect" is a new function, from List (src/List.jsx:7)',
  ],
  ['unstable context', { kind: 'component', name: 'Row' }, 'context Settings is a new but equal object'],
  [
    'quadratic helper',
    { kind: 'function', name: 'countRisers › find callback', file: 'src/movers.js', line: 4 },
    'did not run before',
  ],
  ['forced reflow', { kind: 'built-in', file: 'src/Row.jsx', line: 10 }, 'offsetWidth'],
  ['Intl per render', { kind: 'built-in', name: 'formatPrice', file: 'src/format.js', line: 4 }, 'Intl.NumberFormat'],
  ['busy-wait', { kind: 'built-in', name: 'countRisers', file: 'src/movers.js', line: 2 }, 'busy-wait'],
])('fails on a %s, and names the line in a minified build', async (name, cause, why) => {
  const { code, verdict, causes, stderr } = await gate(REGRESSIONS[name].edits);
  expect(verdict, stderr).toBe('regressed');
  expect(code).toBe(1);
  expect(causes[0]).toMatchObject({ ...cause, why: expect.stringContaining(why) });
});

it('passes a rename, a move and a reorder', async () => {
  const edits = {
    ...REFACTORS.rename,
    ...REFACTORS.move,
    ...REFACTORS.reorder,
    'src/Row.jsx': [...REFACTORS.rename['src/Row.jsx'], ...REFACTORS.move['src/Row.jsx']],
  };
  expect(await gate(edits)).toMatchObject({ code: 0, verdict: 'unchanged', causes: [] });
});

it('finds a cost that no count shows, and its function from a profile', async () => {
  const { code, metrics, causes } = await gate(nativeCost(20_000).edits, ['--pass', 'count,cpu']);
  expect(metrics['js-calls']).toMatchObject({ change: 0, exact: true });
  expect(metrics['cpu-time'].verdict).toBe('regressed');
  expect(causes[0]).toMatchObject({ kind: 'cpu', name: 'formatPrice', file: 'src/format.js' });
  expect(code).toBe(1);
});

it('exits 4 on an inconclusive verdict under --strict only', async () => {
  const args = ['gate', 'ticker.json', '--base', `dir:${join(folder, 'dist')}`, '--pass', 'cpu', '--iterations', '1'];
  expect(await cli(folder, args)).toMatchObject({ code: 0, stdout: expect.stringContaining('add --iterations 3') });
  expect((await cli(folder, [...args, '--strict'])).code).toBe(4);
});

it('gives the verdict without source maps, and says how to turn them on', async () => {
  const { code, caveats } = await gate(REGRESSIONS['broken memo'].edits, undefined, { sourcemap: false });
  expect(code).toBe(1);
  expect(caveats).toContainEqual({
    code: 'no-source-maps',
    message: expect.stringContaining('vite build --sourcemap'),
  });
});
