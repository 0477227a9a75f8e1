import { basename, join } from 'node:path';
import { expect, it } from 'vitest';
import { cli } from './support/cli.js';
import { gateSites, site } from './support/two-sites.js';
import { workspace } from './support/workspace.js';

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

it('keeps two commands that build one app from taking each other’s files', async () => {
  const build = `import fs from 'node:fs';
    fs.rmSync('dist', { recursive: true, force: true });
    fs.mkdirSync('dist');
    fs.writeFileSync('dist/index.html', '<p>' + process.env.VITE_NAME.slice(0, 3));
    await new Promise((resolve) => setTimeout(resolve, 2000));`;
  const scenario = (name: string) => ({
    name,
    app: { dir: 'dist', build: 'node build.mjs' },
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

it('makes the cpu pass in a plain run whose budget needs it', async () => {
  const scenario = { name: 's', app: { dir: 'site' }, warmUpSeconds: 0, steps: [{ wait: { seconds: 0.3 } }] };
  const folder = workspace({
    'site/index.html': '<p>Still',
    's.json': { ...scenario, budgets: { 'cpu-worst-frame': { max: 0 } } },
  });
  const { code, json } = await cli(folder, ['run', 's.json', '--iterations', '1', '--json']);
  expect([code, json.runs[0].budgets]).toMatchObject([1, [{ metric: 'cpu-worst-frame', broken: true }]]);
});
