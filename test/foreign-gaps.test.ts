import { expect, it } from 'vitest';
import { cli } from './support/cli.js';
import { workspace } from './support/workspace.js';

async function imported(content: object) {
  const { json, stderr } = await cli(workspace({ 'a.json': content }), ['import', 'a.json', '--json']);
  expect(json.runs, stderr).toHaveLength(1);
  return json.runs[0].metrics;
}

it('skips a thread that Flashlight has no figure for, and a measure that has none at all', async () => {
  const measures = [{ 'UI Thread': 20, ended: null }, { ended: null }].map((perName) => ({
    fps: 60,
    cpu: { perName },
  }));
  expect(await imported({ name: 'list', iterations: [{ time: 1000, measures }] })).toMatchObject({
    'process-cpu': { value: 20 },
  });
});

it('reads work that a trace gives as a beginning and an end, nested or left open', async () => {
  const event = (name: string, ph: string, ms: number) => ({ name, ph, pid: 1, tid: 1, ts: 1000 * ms });
  const metrics = await imported([
    { ...event('thread_name', 'M', 0), args: { name: 'CrRendererMain' } },
    event('FunctionCall', 'B', 5),
    event('Layout', 'B', 10),
    event('Layout', 'E', 210),
    event('FunctionCall', 'E', 215),
    event('Paint', 'B', 300),
  ]);
  expect(metrics).toMatchObject({
    'layout-time': { value: 200 },
    'script-time': { value: 10 },
    'long-tasks': { value: 1 },
  });
});
