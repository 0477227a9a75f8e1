import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { describe, expect, it, vi } from 'vitest';
import { runCase } from './support/native-cases.js';

vi.setConfig({ maxConcurrency: 2 });

const sees = (text: string) => ({ expect: { text } });

describe('the native host', () => {
  // Alone, because it builds the bundle that the rest find in the cache.
  it('scrolls a FlatList, which mounts rows as they come', async () => {
    const steps = [{ expect: { text: 'Row 240', absent: true } }, { scroll: { pxPerSecond: 12_000, seconds: 1 } }];
    const { code, stderr, json } = await runCase('List', { steps: [...steps, sees('Row 240')] });
    expect(code, stderr).toBe(0);
    expect(json.runs[0].metrics['views-created'].value).toBeGreaterThan(100);
    expect(json.runs[0].metrics['js-fps']).toBeUndefined();
  });

  it.concurrent('lays out, and takes typing and taps', async () => {
    const steps = [
      { type: { testId: 'name', text: 'Ada' } },
      { tap: { testId: 'agree' } },
      { tap: { text: 'Send' } },
      sees('Ada agreed, 175 by 35 at 20'),
    ];
    const { code, stderr } = await runCase('Form', { steps });
    expect(code, stderr).toBe(0);
  });

  it.concurrent('gives links, appearance, fetch and the end of native animations', async ({ onTestFinished }) => {
    const server = createServer((request, response) => void text(request).then((body) => response.end(`${body} €`)));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void server.close());
    const { code, stderr } = await runCase('Surroundings', {
      native: { launchUrl: 'demo://' },
      query: { api: `http://127.0.0.1:${(server.address() as AddressInfo).port}/` },
      colorScheme: 'dark',
      steps: [
        ...['android dark demo://?api=', 'ping €', 'faded'].map(sees),
        { navigate: { to: '/coin/1' } },
        sees('demo://coin/1'),
      ],
    });
    expect(code, stderr).toBe(0);
  });

  it.concurrent('counts the views that are created and updated', async () => {
    const tap = { tap: { testId: 'add' } };
    const { json } = await runCase('Counter', { steps: [tap, tap, sees('Count 2')] });
    expect(json.runs[0].metrics).toMatchObject({ 'views-created': { value: 6 }, 'views-updated': { value: 2 } });
  });

  it.concurrent('times frames in the cpu pass, and has no live pass', async () => {
    const timed = await runCase('List', { steps: [{ scroll: { seconds: 0.5 } }], args: ['--pass', 'cpu'] });
    expect(timed.json.runs[0].metrics['cpu-time'].value).toBeGreaterThan(0);
    expect(await runCase('List', { args: ['--pass', 'live'] })).toMatchObject({ code: 2 });
  });
});

describe('stand-ins', () => {
  it.concurrent('shows how to add one for an unknown module', async () => {
    for (const name of ['Battery', 'Torch']) {
      const { code, stderr } = await runCase(name);
      expect(code).toBe(3);
      expect(stderr).toContain(`app.native.standIns: { "${name}"`);
    }
  });

  it.concurrent('takes one from the config, and lists it in the report', async () => {
    const Battery = { constants: { unit: 'percent' }, returns: { isCharging: true }, resolves: { level: 80 } };
    const { json } = await runCase('Battery', { native: { standIns: { Battery } }, steps: [sees('percent true 80')] });
    expect(json.runs[0].caveats).toMatchObject([{ code: 'stand-ins', message: expect.stringContaining('Battery') }]);
  });

  it.concurrent('takes one from a file', async () => {
    const { code, stderr } = await runCase('Torch', {
      native: { standIns: { Torch: 'torch.cjs' } },
      files: { 'torch.cjs': "exports.state = () => 'lit';" },
      steps: [sees('lit')],
    });
    expect(code, stderr).toBe(0);
  });
});
