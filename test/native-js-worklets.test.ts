import { expect, it } from 'vitest';
import { caseScenario, runCase } from './support/native-cases.js';
import { warm } from './support/warm.js';
import { workspace } from './support/workspace.js';

function gate(base: string, head: string, ...flags: string[]) {
  const scenario = caseScenario(head, { warmUpSeconds: 0.1, steps: [{ wait: { seconds: 0.3 } }] });
  const variants = { before: { native: { ...scenario.app.native, component: base } } };
  const folder = workspace({ 'case.json': { ...scenario, app: { ...scenario.app, variants } } });
  return warm(folder, ['gate', 'case.json', '--base', 'variant:before', '--json', ...flags]);
}

it('holds shared values, ends animations on the virtual clock, and counts worklets apart', async () => {
  const steps = [
    { wait: { seconds: 1.2 } },
    { expect: { text: 'to 90', absent: true } },
    { expect: { text: 'from 42 to 90' } },
  ];
  const [light, hard] = await Promise.all(
    ['Animates', 'AnimatesHard'].map(async (name) => {
      const { code, stderr, json } = await runCase(name, { steps, timeoutSeconds: 1 });
      expect(code, stderr).toBe(0);
      return json.runs[0].metrics;
    }),
  );
  for (const id of ['js-calls', 'js-blocks', 'estimated-cpu']) expect(hard[id].value).toBe(light[id].value);
  expect(hard['worklet-estimated-cpu'].value).toBeGreaterThan(10 * light['worklet-estimated-cpu'].value);
  expect(light['views-updated'].value).toBeLessThan(5);
});

it.each(['v8', 'hermes'])('fails a slow worklet at its line on %s', async (engine) => {
  const { code, stderr, json } = await gate('Animates', 'AnimatesHard', '--engine', engine, '--pass', 'count');
  expect(code, stderr).toBe(1);
  const [{ checks, causes }] = json.comparisons;
  expect(checks).toContainEqual(expect.objectContaining({ id: 'worklet-estimated-cpu', status: 'fail' }));
  expect(causes[0]).toMatchObject({ name: 'work', file: expect.stringContaining('worklets.jsx'), line: 11 });
});

it.each(['v8', 'hermes'])('times worklets by frame on %s', async (engine) => {
  const args = ['--engine', engine, '--pass', 'cpu'];
  const { code, stderr, json } = await runCase('AnimatesHard', { warmUpSeconds: 0.1, args });
  expect(code, stderr).toBe(0);
  const { metrics } = json.runs[0];
  expect(metrics['worklet-worst-frame'].value).toBeGreaterThan(0);
  expect(metrics['worklet-time'].value).toBeGreaterThan(metrics['worklet-worst-frame'].value);
});

it('fails a worklet that calls a plain function', async () => {
  const { code, stderr } = await runCase('CallsPlain');
  expect(code).toBe(3);
  expect(stderr).toMatch(/called the plain function half[^]*worklets\.jsx:\d+/);
});

it('has no figures for worklets where none ran', async () => {
  const { metrics } = (await runCase('Counter')).json.runs[0];
  expect(metrics['worklet-calls']?.value).toBeUndefined();
});
