import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, it } from 'vitest';
import { cli } from './support/cli.js';
import { gateTicker } from './support/ticker-gate.js';
import { workspace } from './support/workspace.js';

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
  expect(readFileSync(report, 'utf8')).toContain('their cost cannot differ');

  const again = await cli(folder, ['compare', baseRun, headRun, '--json']);
  expect(again.json.comparisons[0]).toMatchObject({ verdict, same });
  expect(again.json.runs[0].absent['cpu-time']).toBe('nothing that ran had changed');
});

/** Gates two plain sites, which differ where `$` stands. */
async function gateSites(
  files: Record<string, string>,
  [before, after]: string[],
  scenario = {},
  flags = ['--pass', 'count'],
) {
  const side = (name: string, value = '') =>
    Object.entries(files).map(([file, text]) => [`${name}/${file}`, text.replace('$', value)]);
  const folder = workspace({
    ...Object.fromEntries([...side('base', before), ...side('head', after)]),
    's.json': { name: 's', app: { dir: 'head' }, warmUpSeconds: 0.1, steps: [{ wait: { seconds: 0.2 } }], ...scenario },
  });
  const { code, json, stderr } = await cli(folder, ['gate', 's.json', '--base', 'dir:base', '--json', ...flags]);
  expect(json.comparisons[0].failure, stderr).toBeUndefined();
  return { folder, code, ...json.comparisons[0] };
}

const PAGE = '<p>Prices<link rel="stylesheet" href="a.css"><script type="module" src="a.js"></script>';
const site = (script: string, more = {}) => ({ 'index.html': PAGE, 'a.css': '', 'a.js': script, ...more });

it.each([
  ['a function that was not called', site('onclick = () => $;'), {}, 'code'],
  ['a chunk that was not loaded', site('onclick = () => import("./b.js")', { 'b.js': '$' }), {}, 'code'],
  ['a constant', site('self.rows = $'), {}, undefined],
  ['a function that ran before the steps', site('(() => (self.rows = $))()'), {}, undefined],
  ['a stylesheet', site('', { 'a.css': 'p { order: $ }' }), {}, undefined],
  ['a lazy chunk', site('setTimeout(() => import("./b.js"), 200)', { 'b.js': 'self.rows = $' }), {}, undefined],
  ['data', site('fetch("b.json")', { 'b.json': '$' }), {}, undefined],
  [
    'a function that only a worker called',
    site('const f = () => $; self.document ? new Worker("a.js", { type: "module" }) : f()'),
    {},
    undefined,
  ],
  [
    'a function that ran from its text',
    site('const f = function () { self.rows = $; }; (0, eval)("(" + f + ")()")'),
    {},
    undefined,
  ],
  [
    'a function that ran from a blob',
    site(
      'const f = function () { self.rows = $; }; import(URL.createObjectURL(new Blob(["(" + f + ")()"], { type: "text/javascript" })));',
    ),
    {},
    undefined,
  ],
  ['idle code, where start-up is measured', site('onclick = () => $;'), { includeStartup: true }, undefined],
  [
    'idle code, where a socket stays silent',
    site('new WebSocket("ws://127.0.0.1:9/x").onmessage = () => $;'),
    {},
    undefined,
  ],
])('after a change to %s', async (_, files, scenario, same) => {
  const gate = await gateSites(files, ['1', '2'], scenario);
  expect(gate.same).toBe(same);
});

it('checks the budgets of identical builds, and times them under --iterations', async () => {
  const files = site('setInterval(() => (document.querySelector("p").textContent = Date.now()), 20)');
  const over = await gateSites(files, [], { budgets: { 'js-fps': { min: 1000 } } }, []);
  expect(over).toMatchObject({ code: 1, same: 'build', budgets: [{ metric: 'js-fps', broken: true }] });
  const forced = await gateSites(files, [], {}, ['--pass', 'count,cpu', '--iterations', '1']);
  expect([forced.same, forced.metrics['cpu-time'].iterations]).toEqual([undefined, 1]);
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
    ['0', '300'],
    { steps: [{ wait: { seconds: 1 } }], thresholds: { 'cpu-time': false } },
    [],
  );
  expect([gate.same, gate.metrics['js-calls'].change]).toEqual([undefined, 0]);
  expect(gate.metrics['js-fps'].change).toBeLessThan(-0.5);
});

it('keeps two commands that build one app from taking each other’s files', async () => {
  const build = `import fs from 'node:fs';
    fs.rmSync('dist', { recursive: true, force: true });
    fs.mkdirSync('dist');
    fs.writeFileSync('dist/index.html', '<p>' + process.env.VITE_NAME.slice(0, 3));
    await new Promise((resolve) => setTimeout(resolve, 2000));`;
  const scenario = (name: string) => ({
    name,
    app: { dir: 'dist', build: 'node build.mjs' },
    timeoutSeconds: 1,
    warmUpSeconds: 0,
    steps: [{ expect: { text: name } }],
  });
  const folder = workspace({ 'build.mjs': build, 'one.json': scenario('one'), 'two.json': scenario('two') });
  const run = (name: string) =>
    cli(folder, ['run', `${name}.json`, '--pass', 'count', '--db', join(workspace(), 'db')], {
      VITE_NAME: name + basename(folder),
    });
  const results = await Promise.all([run('one'), run('two')]);
  expect(
    results.map(({ code }) => code),
    results.map(({ stderr }) => stderr).join(),
  ).toEqual([0, 0]);
});
