import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { nativeCost } from './apps/ticker-changes.js';
import { cli } from './support/cli.js';
import { gateTicker } from './support/ticker-gate.js';
import { gateSites, site } from './support/two-sites.js';
import { workspace } from './support/workspace.js';

it('finds a cost that no count shows, and its line from a profile', async () => {
  const edits = { ...nativeCost(2_000_000), 'src/Summary.jsx': [[' up<', ' rising<']] as [string, string][] };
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
  const blur = '.row {\n  filter: blur(40px);\n  backdrop-filter: blur(60px);';
  const edits = { 'src/styles.css': [['.row {', blur]], 'src/Summary.jsx': [[' up<', ' rising<']] } as never;
  const { code, metrics, causes } = await gateTicker(edits, {
    flags: ['--pass', 'count,live'],
    scenario: {
      viewport: { width: 450, height: 400 },
      warmUpSeconds: 0,
      steps: [{ scroll: { testId: 'list', seconds: 0.4 } }],
    },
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

const SHORT = { steps: [{ scroll: { testId: 'list', seconds: 0.4 } }], warmUpSeconds: 0 };
const IDLE = {
  'src/List.jsx': [['(id) => setSelected(id)', '(id) => { const next = id.trim(); setSelected(next); }']],
} as never;

it('passes a change to nothing that ran after one replay, and says why, also later', async () => {
  const { folder, code, verdict, same, metrics, report, baseRun, headRun } = await gateTicker(IDLE, {
    flags: [],
    scenario: SHORT,
  });
  expect([code, verdict, same]).toEqual([0, 'unchanged', 'code']);
  expect(metrics['js-calls']).toMatchObject({ exact: true, change: 0, iterations: 1 });
  expect(metrics).not.toHaveProperty('cpu-time');
  expect(readFileSync(report, 'utf8')).toContain('timing them could add nothing');

  const again = await cli(folder, ['compare', baseRun, headRun, '--json']);
  expect(again.json.comparisons[0]).toMatchObject({ verdict, same });
  expect(again.json.runs[0].absent['cpu-time']).toBe('nothing that ran had changed');
});

it('times a change to a function that only real time calls', async () => {
  const files = site(`const fallBack = () => { for (const from = Date.now(); Date.now() - from < $; ); };
    setInterval(() => {
      const from = performance.now();
      new Float64Array(1e6).fill(1);
      document.querySelector('p').textContent = from;
      if (performance.now() - from > 0.1) fallBack();
    }, 100);`);
  const gate = await gateSites(
    files,
    ['0', '80'],
    { steps: [{ wait: { seconds: 0.6 } }], thresholds: { 'cpu-time': false } },
    [],
  );
  expect([gate.same, gate.metrics['js-calls'].change]).toEqual([undefined, 0]);
  expect(gate.metrics['js-fps'].change).toBeLessThan(-0.3);
});
