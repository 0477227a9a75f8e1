import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { nativeCost, REFACTORS, REGRESSIONS, STALL } from './apps/ticker-changes.js';
import { applyEdits, tickerScenario, type Edits } from './support/react-app.js';
import { commit, git, snapshot, tickerRepository } from './support/repository.js';
import { warm } from './support/warm.js';

const DECOYS: Edits = {
  'README.md': 'Prices\n',
  'src/Summary.jsx': [['<p data-testid="summary">', '<p data-testid="summary" title={`of ${coins.length}`}>']],
  'src/styles.css': [['.row {', '.row {\n  color: #123;']],
};
const COUNT = ['--pass', 'count'];

/** Gates uncommitted edits of the ticker app against their base. */
async function gate(
  edits: Edits[],
  { base = {}, flags = COUNT, scenario = {}, prepare = (app: string): unknown => app } = {},
) {
  const { root, app, outside, configure } = tickerRepository();
  process.env.BUILD_LOG = join(outside, 'builds.log');
  configure([tickerScenario({ app: undefined, ...scenario }, 0.5)]);
  applyEdits(app, base);
  prepare(app);
  commit(app, 'Configure');
  for (const each of edits) applyEdits(app, each);
  prepare(app);
  const run = async (...args: string[]) => {
    const result = await warm(app, [
      ...args,
      '--db',
      join(outside, 'runs.db'),
      '--out',
      join(outside, 'r.html'),
      '--json',
    ]);
    const { causes = [], experiment } = result.json.comparisons?.[0] ?? {};
    const confirmed = causes
      .filter((each) => each.confirmed)
      .map(({ file, line }) => `${file.replace('apps/web/', '')}:${line}`);
    return { ...result, causes, experiment, confirmed };
  };
  const before = () => snapshot(root).filter((name) => !name.includes('dist'));
  const files = before();
  const result = await run('gate', '--base', 'HEAD', '--experiment', '280', ...flags);
  expect(before()).toEqual(files);
  return { ...result, root, app, outside, run };
}

it('confirms the hunk after the verdict, with a patch that undoes it, and leaves the repository alone', async () => {
  const { code, causes, confirmed, experiment, json, stderr, root, app, outside } = await gate([
    REGRESSIONS['inline callback'],
    DECOYS,
  ]);
  expect([code, confirmed, experiment.builds]).toEqual([1, ['src/List.jsx:23'], 2]);
  expect(causes[0].chain).toMatch(/^Undoing List.jsx:23 removes (9\d|100)% of the rise in .*\. With it, Row renders/);
  expect(stderr).toMatch(/ticker: Regressed:[^]*Experiment on ticker[^]*Confirmed: Undoing/);
  expect(readFileSync(join(outside, 'r.html'), 'utf8')).toContain('Confirmed: Undoing List.jsx:23');
  git(root, 'apply', json.patches[0]);
  expect(git(app, 'diff', '--name-only')).not.toContain('List.jsx');
  expect(git(app, 'diff', '--name-only')).toContain('Summary.jsx');
});

it('says "likely" when it has no time, and `explain` finishes the search', async () => {
  const { confirmed, experiment, stderr, run, app } = await gate([REGRESSIONS['unstable context'], DECOYS], {
    flags: [...COUNT, '--experiment', '0'],
  });
  expect([confirmed, experiment.status]).toEqual([[], 'unfinished']);
  expect(stderr).toMatch(/Likely: App.jsx:11[^]*cv-bench explain/);
  applyEdits(app, { 'src/later.js': '// Later\n' });
  expect(await run('explain')).toMatchObject({ code: 2, stderr: expect.stringContaining('Gate it again') });
  applyEdits(app, { 'src/later.js': null });
  const later = await run('explain');
  expect([later.code, later.confirmed]).toEqual([1, ['src/App.jsx:11']]);
  expect(later.stderr).not.toMatch(/count 1\//);
});

it('confirms two independent culprits, each with its share', async () => {
  const spin = (ms: number) => `for (const start = performance.now(); performance.now() - start < ${ms}; );`;
  const edits: Edits = {
    'src/movers.js': [['  let risers = 0;', `  ${spin(20)}\n  let risers = 0;`]],
    'src/App.jsx': [['  const prices = usePrices();', `  const prices = usePrices();\n  ${spin(12)}`]],
  };
  const { causes, confirmed } = await gate([edits, DECOYS]);
  expect(confirmed.map((place) => place.split(':')[0])).toEqual(['src/movers.js', 'src/App.jsx']);
  expect(causes[0].share + causes[1].share).toBeCloseTo(1, 1);
});

it('confirms both of two hunks that harm only together, one of them a constant in a config file', async () => {
  const base: Edits = {
    'src/settings.json': '{\n  "copies": 0\n}\n',
    'src/movers.js': [
      ['export function', "import settings from './settings.json';\n\nconst IS_ON = false;\n\nexport function"],
      [
        '  let risers = 0;',
        '  for (let n = 0; IS_ON && n < settings.copies; n++) JSON.stringify(coins);\n  let risers = 0;',
      ],
    ],
  };
  const edits: Edits = { 'src/settings.json': [['0', '90']], 'src/movers.js': [['= false', '= true']] };
  expect((await gate([edits, DECOYS], { base })).confirmed.sort()).toEqual(['src/movers.js:3', 'src/settings.json:2']);
});

it('does not confirm a rename that the culprit depends on', async () => {
  const { confirmed } = await gate([STALL, REFACTORS.rename, DECOYS]);
  expect(confirmed).toEqual(['src/movers.js:2']);
});

it('follows a renamed file to its edited line, and makes a patch beside bytes that are not UTF-8', async () => {
  const prepare = (app: string) => {
    const [from, to] = ['movers.js', 'tally.js'].map((name) => join(app, 'src', name));
    const text = readFileSync(from, 'latin1');
    if (!text.includes('performance')) return writeFileSync(from, `// \xc9t\xe9\n${text}`, 'latin1');
    writeFileSync(to, text.replace(/.*/, '// \xc9t\xe9'), 'latin1');
    rmSync(from);
  };
  const edits = [STALL, { 'src/Summary.jsx': [['movers', 'tally']] } as Edits, DECOYS];
  const { confirmed, json, root, app } = await gate(edits, { prepare });
  expect(confirmed).toEqual(['src/tally.js:3']);
  git(root, 'apply', json.patches[0]);
  expect(readFileSync(join(app, 'src', 'tally.js'), 'latin1')).toMatch(/^\/\/ \xc9t\xe9\nexport .*\n {2}let risers/);
});

it('reads a file of constants that the bundler has inlined', async () => {
  const base: Edits = {
    'src/limits.js': 'export const SPIN_MS = 0;\n',
    'src/movers.js': [
      ['export function', "import { SPIN_MS } from './limits.js';\n\nexport function"],
      ['  let risers', '  for (const end = performance.now() + SPIN_MS; performance.now() < end; );\n  let risers'],
    ],
  };
  const flags = [...COUNT, '--experiment', '0'];
  const { json, stderr } = await gate([{ 'src/limits.js': [['0', '20']] }, DECOYS], { base, flags });
  expect(json.changeCoverage).toMatchObject({ changed: 2, ran: 2 });
  expect(stderr).not.toContain('the only change that ran');
});

it('confirms nothing when the cause is in a file that git ignores', async () => {
  const base: Edits = {
    '.gitignore': 'local.js\n',
    'build.cjs': [
      ['require("', "if (!require('node:fs').existsSync('local.js')) writeFileSync('local.js', '');\nrequire(\""],
    ],
    'src/main.jsx': [['\ncreateRoot(', "\nimport '../local.js';\ncreateRoot("]],
  };
  const local = {
    'local.js': 'setInterval(() => { for (const end = performance.now() + 9; performance.now() < end; ); }, 16);',
  };
  const { code, confirmed, experiment } = await gate([local, DECOYS], { base });
  expect([code, confirmed, experiment.status]).toEqual([1, [], 'inconclusive']);
});

describe('for each kind of check', () => {
  it('confirms an error', async () => {
    const edits: Edits = { 'src/Row.jsx': [['{name}</span>', '{name.short.trim()}</span>']] };
    expect((await gate([edits, DECOYS], { scenario: { timeoutSeconds: 5 } })).confirmed).toEqual([
      expect.stringContaining('Row.jsx'),
    ]);
  });

  it('confirms a new file that slows the load', async () => {
    const edits: Edits = {
      'src/table.js': 'for (const end = performance.now() + 400; performance.now() < end; );\n',
      'src/main.jsx': [['\ncreateRoot(', "\nimport './table.js';\ncreateRoot("]],
    };
    const { causes } = await gate([edits, DECOYS]);
    expect(causes[0]).toMatchObject({
      confirmed: true,
      file: expect.stringMatching(/main|table/),
      chain: expect.stringContaining('load-time'),
    });
  });

  it('confirms by paired timings what counts cannot see', async () => {
    const { causes } = await gate([nativeCost(3e6), DECOYS], { flags: ['--pass', 'count,cpu'] });
    expect(causes[0]).toMatchObject({
      confirmed: true,
      file: 'apps/web/src/format.js',
      chain: expect.stringContaining('cpu-time'),
    });
  });

  it('confirms a rule of a stylesheet', async () => {
    const rule =
      '.row span {\n  animation: grow 1s infinite;\n}\n@keyframes grow {\n  to {\n    padding-left: 40px;\n  }\n}\n';
    const edits: Edits = { 'src/styles.css': [['.selected {', `${rule}.selected {`]] };
    expect((await gate([edits, DECOYS])).confirmed[0]).toMatch(/styles.css:2[4-9]/);
  });

  it('confirms the version of one package among two', async () => {
    const packages = Object.entries({ 'a-1': 0, 'a-2': 0, 'b-1': 0, 'b-2': 9 }).flatMap(([name, ms]) => [
      [`vendor/${name}/package.json`, JSON.stringify({ name: name[0], version: `${name[2]}.0.0` })],
      [
        `vendor/${name}/index.js`,
        `export default () => { for (const end = performance.now() + ${ms}; performance.now() < end; ); };`,
      ],
    ]);
    const base: Edits = {
      ...Object.fromEntries(packages),
      'package.json': '{\n  "dependencies": {\n    "a": "file:vendor/a-1",\n    "b": "file:vendor/b-1"\n  }\n}\n',
      'src/main.jsx': [
        ['\ncreateRoot(', "\nimport a from 'a';\nimport b from 'b';\nsetInterval(() => a(b()), 16);\ncreateRoot("],
      ],
    };
    const prepare = (cwd: string) => execFileSync('npm', ['install', '--offline', '--no-audit'], { cwd });
    const { confirmed } = await gate([{ 'package.json': [['-1"', '-2"']] }, DECOYS], { base, prepare });
    expect(confirmed).toEqual(['package.json:4']);
  });
});

it('says what `explain` needs', async () => {
  const folder = tickerRepository().app;
  expect(await warm(folder, ['explain'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('cv-bench gate --base'),
  });
});
