import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect, onTestFinished, test } from 'vitest';

const launcher = fileURLToPath(new URL('../../../bin/cv-bench.js', import.meta.url));
const cwd = mkdtempSync(join(tmpdir(), 'cv-bench-telemetry-'));
const env = { ...process.env, NO_COLOR: '1', CV_BENCH_TOKEN: '' };
afterAll(() => rmSync(cwd, { recursive: true }));

function cvBench(...args: string[]) {
  return spawnSync(process.execPath, [launcher, ...args], { cwd, env, encoding: 'utf8', timeout: 60_000 });
}

async function serve(db: string, token = '') {
  const args = [launcher, 'serve', '--port', '0', '--json', '--db', db];
  const server = spawn(process.execPath, args, { cwd, env: { ...env, CV_BENCH_TOKEN: token } });
  onTestFinished(() => void server.kill('SIGKILL'));
  const { url } = JSON.parse(String(await once(server.stdout, 'data')));
  return {
    async post(samples: object[], headers = {}) {
      const body = JSON.stringify({ perf: samples.map((sample) => ({ timestamp: 0, ...sample })) });
      return (await fetch(`${url}/api/telemetry`, { method: 'POST', body, headers })).status;
    },
    async stop(signal: NodeJS.Signals) {
      server.kill(signal);
      await once(server, 'exit');
    },
  };
}

test('shows samples that a server acknowledged just before it was killed', async () => {
  const server = await serve('killed.db', 'secret');
  const samples = [20, 50, 60].map((fps) => ({ fps, screenName: 'Markets', appVersion: '2.0' }));
  expect(await server.post(samples)).toBe(401);
  expect(await server.post(samples, { authorization: 'Bearer secret' })).toBe(200);
  await server.stop('SIGKILL');

  const { stdout, stderr } = cvBench('telemetry', '--db', 'killed.db', '--hours', '1', '--json');
  expect(JSON.parse(stdout).screens).toMatchObject([
    { screen: 'Markets', appVersion: '2.0', samples: 3, p5: 20, p50: 50 },
  ]);
  expect(stderr).toMatch(/Markets +2\.0 +3 +20\.0/);
  expect(cvBench('telemetry', '--db', 'killed.db', '--hours', '0').stdout).toContain('No samples');
});

test('keeps names as text in the terminal and in HTML', async () => {
  const server = await serve('names.db');
  await server.post([{ fps: 60, screenName: '<script>Markets</script>', appVersion: '\u001b[31m1.0' }]);
  await server.stop('SIGTERM');

  const { stdout } = cvBench('telemetry', '--db', 'names.db', '--out', 'names.html');
  expect(stdout).toContain('<script>Markets');
  expect(stdout).not.toContain('\u001b');
  const html = readFileSync(join(cwd, 'names.html'), 'utf8');
  expect(html).toContain('Markets');
  expect(html).not.toContain('<script');
});
