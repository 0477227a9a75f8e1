import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ACTION } from './support/program.js';
import { workspace } from './support/workspace.js';

const steps: { id?: string; run?: string }[] = ACTION.runs.steps;
const script = steps.find(({ id }) => id === 'gate')!.run!;

it('pastes no expression into its scripts', () => {
  expect(steps.map(({ run }) => run).join()).not.toContain('${{');
});

it.skipIf(process.platform === 'win32')('hands each input over as one argument, and passes the exit code on', () => {
  const folder = workspace({
    'package.json': {},
    'node_modules/.bin/cv-bench': `#!/usr/bin/env node
      console.log(JSON.stringify([process.env.CV_BENCH_NO_SANDBOX, ...process.argv.slice(2)]));
      process.exitCode = 1;`,
  });
  chmodSync(join(folder, 'node_modules', '.bin', 'cv-bench'), 0o755);
  const reason = `it's "fine"; $(touch ran) \`touch ran\``;
  const env = {
    ...process.env,
    RUNNER_ENVIRONMENT: 'github-hosted',
    RUNNER_TEMP: folder,
    RUNNER: 'npx --no --',
    GITHUB_OUTPUT: join(folder, 'outputs'),
    INPUT_BASE: 'origin/main',
    INPUT_TARGET: 'web',
    INPUT_SHARD: '2/3',
    INPUT_ACCEPT: reason,
    INPUT_SCENARIOS: 'long list\n--help\n',
  };
  const { status, stdout } = spawnSync('bash', ['-eo', 'pipefail', '-c', script], {
    cwd: folder,
    env,
    encoding: 'utf8',
  });
  const seen: string[] = JSON.parse(stdout);
  expect(seen.slice(0, 4)).toEqual(['1', 'gate', '--shard=2/3', '--base=origin/main']);
  expect(seen).toContain('--target=web');
  expect(seen.slice(-4)).toEqual([`--accept=${reason}`, '--', 'long list', '--help']);
  expect([status, existsSync(join(folder, 'ran'))]).toEqual([1, false]);
  expect(readFileSync(env.GITHUB_OUTPUT, 'utf8')).toContain('exit-code=1');
});
