import { expect, it } from 'vitest';
import { nativeCost } from './apps/ticker-changes.js';
import { cli } from './support/cli.js';
import { gateTicker } from './support/ticker-gate.js';
import { workspace } from './support/workspace.js';

it('finds a cost that no count shows, and its line from a profile', async () => {
  const edits = { ...nativeCost(200_000), 'src/Summary.jsx': [[' up<', ' rising<']] as [string, string][] };
  const { code, metrics, causes } = await gateTicker(edits, { flags: ['--pass', 'count,cpu'] });
  expect(metrics['js-calls']).toMatchObject({ change: 0, exact: true });
  expect(metrics['estimated-cpu'].change).toBeCloseTo(0);
  expect(metrics['cpu-time'].verdict).toBe('regressed');
  expect(causes[0]).toMatchObject({
    kind: 'cpu',
    name: 'formatPrice',
    file: 'src/format.js',
    code: expect.stringContaining('noise'),
  });
  expect(code).toBe(1);
});

it('names the stylesheet when painting loses the frames, and blames no function', async () => {
  const blur = '.row {\n  filter: blur(40px) drop-shadow(0 0 60px red) blur(20px);\n  backdrop-filter: blur(60px);';
  const edits = { 'src/styles.css': [['.row {', blur]], 'src/Summary.jsx': [[' up<', ' rising<']] } as never;
  const { code, metrics, causes } = await gateTicker(edits, {
    flags: ['--pass', 'count,live'],
    scenario: { viewport: { width: 900, height: 700 } },
  });
  expect([code, metrics['js-fps'].verdict]).toEqual([1, 'regressed']);
  expect(causes).toMatchObject([{ kind: 'browser', file: 'src/styles.css', code: expect.stringContaining('blur') }]);
});

it('exits 4 on an inconclusive verdict under --strict only, and leaves its own share out of CPU time', async () => {
  const scenario = { name: 'still', app: { dir: 'site' }, steps: [{ wait: { seconds: 1 } }] };
  const folder = workspace({ 'site/index.html': '<p>Still', 'still.json': scenario });
  const args = ['gate', 'still.json', '--base', 'dir:site', '--pass', 'cpu', '--iterations', '1'];
  expect(await cli(folder, args)).toMatchObject({ code: 0, stdout: expect.stringContaining('--iterations 3') });
  const { code, json } = await cli(folder, [...args, '--strict', '--json']);
  expect(code).toBe(4);
  expect(json.runs[0].metrics['cpu-time'].ownShareMs).toBeGreaterThan(0);
});
