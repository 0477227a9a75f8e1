import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { cli, writeFiles } from './support/cli.js';
import { commit, repository } from './support/repository.js';

const COPY = `require('fs').cpSync('src', 'dist', { recursive: true });`;
/** It redraws in each frame, after a loop of N turns. */
const MAIN = `let frame = 0;
function cell(i) { return (i * frame) % 7; }
(function draw() { let sum = 0; for (let i = 0; i < N; i++) sum += cell(i); out.textContent = sum + frame++; requestAnimationFrame(draw); })();`;
const SLOW = { 'src/n.js': 'window.N = 100000;' };

function project(app: object = {}, scenario: object = {}) {
  const root = repository({
    '.gitignore': 'dist\nnode_modules\n',
    'build.cjs': COPY,
    'src/index.html': '<!doctype html><h1 id=out>Prices</h1><script src=/n.js></script><script src=/main.js></script>',
    'src/main.js': MAIN,
    'src/n.js': 'window.N = 2000;',
    'cv-bench.config.json': {
      app: { dir: 'dist', build: 'node build.cjs', ...app },
      scenarios: [{ name: 's', warmUpSeconds: 0, steps: [{ wait: { seconds: 0.3 } }], ...scenario }],
    },
  });
  commit(root, 'Base');
  const gate = (flags: string[] = [], env = {}) =>
    cli(root, ['gate', '--base', 'HEAD', '--pass', 'count', ...flags], env);
  return { root, gate };
}

it('builds again before it calls two builds identical whose source differs', async () => {
  const { root, gate } = project({ inputs: ['build.cjs', 'src/main.js'] });
  await gate();
  writeFiles(root, { 'NOTES.md': 'Nothing that is built' });
  const cached = await gate();
  expect([cached.code, cached.stderr.includes('Building')]).toEqual([0, false]);
  expect(cached.stdout).toContain('(cached build) → working tree (cached build)');

  writeFiles(root, SLOW);
  const { code, stderr, stdout } = await gate();
  expect([code, stderr, stdout]).toEqual([
    1,
    expect.stringContaining('is built again'),
    expect.not.stringContaining('cached'),
  ]);
});

it('stops at packages that differ from the lockfile', async () => {
  const { root, gate } = project();
  writeFiles(root, {
    'package.json': { dependencies: { dep: '2' } },
    'package-lock.json': { packages: { 'node_modules/dep': { version: '2.0.0' } } },
    'node_modules/dep/package.json': { version: '1.0.0' },
  });
  expect(await gate()).toMatchObject({
    code: 3,
    stderr: expect.stringMatching(/dep is 1.0.0 and not 2.0.0.*\n {2}npm ci/),
  });
});

it('fails --strict on a budget that was not checked, and leaves no older pass behind when it stops', async () => {
  const { root, gate } = project({}, { budgets: { 'cpu-time': { max: 0.001 } } });
  const files = { '--markdown': 'c.md', '--junit': 'j.xml', '--out': 'r.html' };
  const flags = Object.entries(files).flat();
  const written = () => Object.values(files).filter((name) => existsSync(join(root, name)));
  expect((await gate([...flags, '--strict'])).code).toBe(4);
  expect([written().length, readFileSync(join(root, 'j.xml'), 'utf8')]).toEqual([
    3,
    expect.stringContaining('failures="1"'),
  ]);

  expect([(await gate(flags, { CHROME_PATH: join(root, 'nowhere') })).code, written()]).toEqual([3, []]);
  writeFiles(root, { 'c.md': '<!-- cv-bench -->\n## cv-bench: 1 unchanged', 'r.html': 'Mine' });
  expect([(await gate(['--iterations', 'many', ...flags])).code, written()]).toEqual([2, ['r.html']]);
});

it('keeps a regression that the counts have shown when the live pass times out', async () => {
  const { root } = project(
    {},
    { timeoutSeconds: 2, steps: [{ wait: { seconds: 0.3 } }, { expect: { text: 'Done' } }] },
  );
  const page = readFileSync(join(root, 'src/index.html'), 'utf8');
  const done = (ms: number) =>
    `${page}<p id=end></p><script>setTimeout(() => (end.textContent = 'Done'), ${ms})</script>`;
  commit(root, 'End', { 'src/index.html': done(100) });
  // Only a replay's clock is in the past.
  writeFiles(root, {
    ...SLOW,
    'src/index.html': done(100).replace(', 100)', `, Date.now() > ${Date.now()} ? 1e6 : 100)`),
  });
  const { code, json, stderr } = await cli(root, ['gate', '--base', 'HEAD', '--pass', 'count,live', '--json']);
  expect([code, json.verdict], stderr).toEqual([1, 'regressed']);
  expect(json.comparisons[0].caveats).toContainEqual({
    code: 'invalid-iteration',
    message: expect.stringMatching(/live.*text "Done"/s),
  });
});

it('does not pass steps that only wait on a page that does nothing, though its first paint falls in them', async () => {
  const { root, gate } = project();
  commit(root, 'Still', { 'src/main.js': '' });
  expect(await gate()).toMatchObject({ code: 3, stderr: expect.stringContaining('The steps set off no work') });
});
