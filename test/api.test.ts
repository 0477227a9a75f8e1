import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { gate, run, UsageError } from '../src/index.js';
import { ROOT } from './support/cli.js';
import { workspace } from './support/workspace.js';

const page = (calls: number) =>
  `<!doctype html>Working<script>function work() {} setInterval(() => { for (let i = 0; i < ${calls}; i++) work(); }, 20);</script>`;
const cwd = workspace({
  'light/index.html': page(1000),
  'heavy/index.html': page(200_000),
  'cv-bench.config.json': {
    app: { dir: 'heavy' },
    scenarios: [{ name: 'idle', warmUpSeconds: 0, steps: [{ wait: { seconds: 0.2 } }] }],
  },
});

it('gives results to a script, prints nothing, and lets the script end', () => {
  const script = `
    import { gate, run } from '${pathToFileURL(join(ROOT, 'dist', 'src', 'index.js'))}';
    const options = { cwd: ${JSON.stringify(cwd)}, pass: ['count'] };
    console.log(JSON.stringify([await run(options), await gate({ ...options, base: 'dir:light' })]));`;
  const { stdout, stderr } = spawnSync(process.execPath, ['--input-type=module', '-e', script], { encoding: 'utf8' });
  expect(stderr).toBe('');
  const results = JSON.parse(stdout);
  expect(results).toMatchObject([
    { outcome: 'passed', exitCode: 0, runs: [{ scenario: 'idle', metrics: { 'js-calls': { exact: true } } }] },
    { outcome: 'regressed', exitCode: 1, verdict: 'regressed' },
  ]);
  // These fields are a promise, to scripts and under --json.
  const fieldsOf = (value: object) => Object.keys(value).sort().join(' ');
  const [{ runs }, { comparisons }] = results;
  expect(fieldsOf(runs[0])).toBe(
    'absent advice budgets caveats createdAt id metrics provenance scenario scenarioHash status target variant waits worstFrames',
  );
  expect(fieldsOf(comparisons[0])).toBe(
    'baseRun budgets causes caveats changedLines checks comparable growth harms headRun metrics new scenario verdict waits',
  );
});

it('rejects wrong options with a UsageError', async () => {
  await expect(run({ cwd, scenarios: ['idel'] })).rejects.toThrow(UsageError);
  await expect(gate({ cwd } as never)).rejects.toThrow('base: this is required.');
});

it("rejects with the signal's reason", async () => {
  await expect(run({ cwd, signal: AbortSignal.abort(new Error('enough')) })).rejects.toThrow('enough');
});
