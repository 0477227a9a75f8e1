import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { cli } from '../../test/support/cli.js';
import { applyEdits } from '../../test/support/react-app.js';
import { BREAK_MEMO, commit, git, shortScenario, snapshot, tickerRepository } from '../../test/support/repository.js';

const GATE = ['gate', '--pass', 'count'];

// One repository goes through the life of a pull request, so each test begins where the last one ended.
describe('gate on git refs, in a monorepo subfolder', () => {
  const { root, app, outside, configure, builds, run } = tickerRepository();
  // The cache outlives the test, and this makes the commits its own.
  commit(root, 'Start', { 'apps/web/cv-bench.config.json': null, 'apps/web/salt': outside });
  configure([shortScenario('ticker')]);
  const baseBuilds = () => builds().filter((folder) => !/café|trial-/.test(folder)).length;

  it('compares before the config is committed, and finds no change', async () => {
    const { code, json } = await run([...GATE, '--base', 'HEAD']);
    expect(json.comparisons).toMatchObject([{ verdict: 'unchanged', new: false, comparable: true }]);
    expect(json.comparisons[0].metrics['js-calls']).toMatchObject({ change: 0, exact: true });
    expect(code).toBe(0);
  });

  it('names an uncommitted regression on a detached HEAD, from the cached base, and leaves .git alone', async () => {
    git(root, 'checkout', '--quiet', '--detach');
    applyEdits(app, BREAK_MEMO);
    const before = snapshot(join(root, '.git'));
    const summary = join(outside, 'summary.md');
    const junit = join(outside, 'junit.xml');
    const { code, json, stderr } = await run([...GATE, '--base', 'HEAD', '--junit', junit], {
      GITHUB_ACTIONS: 'true',
      GITHUB_STEP_SUMMARY: summary,
    });
    expect(code).toBe(1);
    expect(json.comparisons[0].causes[0]).toMatchObject({ name: 'Row', file: 'apps/web/src/List.jsx' });
    expect(stderr).toMatch(/^::error file=apps\/web\/src\/List\.jsx,line=\d+,/m);
    expect(readFileSync(summary, 'utf8')).toContain('## cv-bench: 1 regressed');
    expect(readFileSync(junit, 'utf8')).toContain('failures="1"');
    expect(baseBuilds()).toBe(1);
    expect(snapshot(join(root, '.git'))).toEqual(before);
  });

  it('takes the merge base, an accepting trailer, a former name and a new scenario', async () => {
    git(root, 'checkout', '--quiet', 'main');
    git(root, 'add', 'apps/web/cv-bench.config.json');
    git(root, 'commit', '--quiet', '--message', 'Add the config');
    git(root, 'checkout', '--quiet', '-b', 'feature');
    configure([{ ...shortScenario('renamed'), formerNames: ['ticker'] }, shortScenario('fresh')]);
    commit(app, 'Select inline\n\nCv-Bench-Accept: renamed=Rows are cheap');
    git(root, 'checkout', '--quiet', 'main');
    commit(app, 'Break the build', { 'src/main.jsx': '(' });
    git(root, 'checkout', '--quiet', 'feature');

    const { code, json } = await run([...GATE, '--base', 'main']);
    expect(json.comparisons).toMatchObject([
      { scenario: 'renamed', verdict: 'regressed', accepted: 'Rows are cheap', new: false },
      { scenario: 'fresh', new: true },
    ]);
    expect(code).toBe(0);
    const report = join(outside, 'again.html');
    await cli(app, ['report', '--db', join(outside, 'runs.db'), '--out', report]);
    expect(readFileSync(report, 'utf8')).toContain('Rows are cheap');
  });

  it('fails each scenario of a --head that does not build, and tries it once', async () => {
    const before = baseBuilds();
    const { code, json } = await run([...GATE, '--base', 'feature', '--head', 'main']);
    expect(code).toBe(3);
    expect(json.comparisons).toHaveLength(2);
    for (const { failure } of json.comparisons) expect(failure).toMatch(/^On the head side \(main .*The build failed/);
    expect(baseBuilds()).toBe(before + 1);
  });

  it('refuses a ref that does not exist', async () => {
    const { code, stderr } = await run([...GATE, '--base', 'mian']);
    expect([code, stderr]).toEqual([2, expect.stringContaining('no commit "mian"')]);
  });
});
