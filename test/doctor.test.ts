import { expect, it } from 'vitest';
import { judgeNoise } from '../src/jobs/doctor/machine-noise.js';
import { cli } from './support/cli.js';
import { buildTicker, tickerScenario } from './support/react-app.js';
import { workspace } from './support/workspace.js';

async function doctor(folder: string, ...flags: string[]) {
  const { code, json } = await cli(folder, ['doctor', '--json', ...flags]);
  return { code, checks: Object.fromEntries(json.checks.map((check) => [check.id, check])) };
}

const project = (changes = {}) => workspace({ 'cv-bench.config.json': { scenarios: [tickerScenario(changes, 0.3)] } });

it('passes a production build with source maps', async () => {
  const folder = project();
  await buildTicker(folder);
  const { code, checks } = await doctor(folder);
  expect(code).toBe(0);
  for (const id of ['browser', 'build', 'scenario', 'source-maps', 'production-mode'])
    expect(checks[id].status, id).toBe('ok');
});

it('warns of a development build without source maps, and says what to do', async () => {
  const folder = project();
  await buildTicker(folder, {}, { sourcemap: false, development: true });
  const { code, checks } = await doctor(folder);
  expect(code).toBe(0);
  expect(checks['source-maps']).toMatchObject({ status: 'warning', advice: expect.stringContaining('--sourcemap') });
  expect(checks['production-mode']).toMatchObject({ status: 'warning', advice: expect.stringContaining('app.build') });
});

it('exits 3 when the build fails', async () => {
  const { code, checks } = await doctor(project({ app: { dir: 'dist', build: 'exit 7' } }));
  expect(code).toBe(3);
  expect(checks.build).toMatchObject({ status: 'failed', seen: expect.stringContaining('exit 7') });
});

it('exits 3 when the page is blank', async () => {
  const scenario = { name: 'a', app: { dir: 'dist' }, warmUpSeconds: 0, steps: [{ wait: { seconds: 0.1 } }] };
  const folder = workspace({ 'cv-bench.config.json': { scenarios: [scenario] }, 'dist/index.html': '<div></div>' });
  const { code, checks } = await doctor(folder);
  expect(code).toBe(3);
  expect(checks.scenario).toMatchObject({ status: 'failed', seen: expect.stringContaining('is blank') });
});

it('exits 3 without a browser, and still checks the rest', async () => {
  const { code, checks } = await doctor(workspace(), '--browser', 'no-such-browser');
  expect(code).toBe(3);
  expect(checks).toMatchObject({ browser: { status: 'failed' }, config: { status: 'warning' }, 'machine-noise': {} });
});

it('calls a machine noisy when a fixed loop varies, or waits for a core', () => {
  const spins = (wallMs: (index: number) => number, cpuShare = 1) =>
    Array.from({ length: 40 }, (_, index) => ({ wallMs: wallMs(index), cpuMs: wallMs(index) * cpuShare }));
  const statuses = [spins(() => 10), spins((index) => 10 + (index % 2) * 5), spins(() => 10, 0.5)].map(
    (sample) => judgeNoise(sample, 2).status,
  );
  expect(statuses).toEqual(['ok', 'warning', 'warning']);
});
