import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { describe, expect, it } from 'vitest';
import { runCase } from './support/native-cases.js';

const sees = (text: string) => ({ expect: { text } });

describe('the native host', () => {
  it('scrolls a FlatList, which mounts rows as they come', async () => {
    const steps = [{ expect: { text: 'Row 240', absent: true } }, { scroll: { pxPerSecond: 12_000, seconds: 1 } }];
    const { code, stderr, json } = await runCase('List', { steps: [...steps, sees('Row 240')] });
    expect(code, stderr).toBe(0);
    expect(json.runs[0].metrics['views-created'].value).toBeGreaterThan(100);
    expect(json.runs[0].metrics['js-fps']).toBeUndefined();
  });

  it('lays out, and takes typing and taps', async () => {
    const steps = [
      { type: { testId: 'name', text: 'Ada' } },
      { tap: { testId: 'agree' } },
      { tap: { text: 'Send' } },
      sees('Ada agreed, 175 by 35 at 20'),
    ];
    const { code, stderr } = await runCase('Form', { steps });
    expect(code, stderr).toBe(0);
  });

  it('gives links, appearance, fetch and the end of native animations', async ({ onTestFinished }) => {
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

  it('counts the views that are created and updated', async () => {
    const tap = { tap: { testId: 'add' } };
    const { json } = await runCase('Counter', { steps: [tap, tap, sees('Count 2')] });
    expect(json.runs[0].metrics).toMatchObject({ 'views-created': { value: 6 }, 'views-updated': { value: 2 } });
  });

  it('renders at once after each layout event, as a phone does', async () => {
    const { code, stderr } = await runCase('LaysOut', { steps: [sees('4 renders')], timeoutSeconds: 1 });
    expect(code, stderr).toBe(0);
  });

  it('compiles the bundle for its size only when a limit asks for that', async () => {
    const sizeWith = async (limits: object) => (await runCase('Counter', limits)).json.runs[0].metrics['bytecode-size'];
    expect(await sizeWith({})).toBeUndefined();
    expect((await sizeWith({ thresholds: { 'bytecode-size': {} } })).value).toBeGreaterThan(100_000);
  });

  it('times frames in the cpu pass, and has no live pass', async () => {
    const timed = await runCase('List', { steps: [{ scroll: { seconds: 0.5 } }], args: ['--pass', 'cpu'] });
    expect(timed.json.runs[0].metrics['cpu-time'].value).toBeGreaterThan(0);
    expect(await runCase('List', { args: ['--pass', 'live'] })).toMatchObject({ code: 2 });
  });
});

describe('touches', () => {
  it('reach a span of a text, a responder and a scroller', async () => {
    const steps = [
      ...[{ tap: { text: 'the terms' } }, sees('Heard the link')],
      ...[{ drag: { testId: 'slider', by: { y: -60 }, seconds: 0.1 } }, sees('slid -60')],
      ...[{ drag: { testId: 'rest', at: { x: 9, y: 300 }, by: { y: -200 }, seconds: 0.1 } }, sees('scrolled 200')],
    ];
    const { code, stderr } = await runCase('Touches', { steps });
    expect(code, stderr).toBe(0);
  });

  it.each([
    ['tap', { testId: 'off' }],
    ['tap', { text: 'Heard' }],
    ['drag', { testId: 'rest', by: { x: 100 } }],
  ])('fail when a %s on %j reaches no handler', async (step, action) => {
    const { code, stderr } = await runCase('Touches', { steps: [{ [step]: action }] });
    expect(code).toBe(3);
    expect(stderr).toMatch(/reached no handler[^]*│Heard nothing/);
  });
});

describe('what a user could not do', () => {
  const close = { tap: { text: 'Close' } };

  it('is passed over for what they could', async () => {
    const steps = [
      ...[sees('it show'), { expect: { text: 'A closed sheet', absent: true } }],
      ...[{ scroll: { seconds: 0.1 } }, sees('the front list'), close],
      ...[{ drag: { testId: 'back', at: { x: 9, y: 9 }, by: { y: 200 }, seconds: 0.1 } }, sees('a refresh')],
      ...[{ type: { testId: 'code', text: 'xyz' } }, sees('xy'), { expect: { text: 'xyz', absent: true } }],
    ];
    const { code, stderr } = await runCase('Covered', { steps, timeoutSeconds: 1 });
    expect(code, stderr).toBe(0);
  });

  it.each([
    [[{ tap: { testId: 'behind' } }], 'under a modal that reads "Close"'],
    [[close, { type: { testId: 'code', text: 'x' } }, { type: { testId: 'fixed', text: 'x' } }], '"fixed"'],
    [[close, { navigate: { back: true } }], 'no screen to go back to'],
  ])('fails: %j', async (steps, message) => {
    expect(await runCase('Covered', { steps, timeoutSeconds: 1 })).toMatchObject({
      code: 3,
      stderr: expect.stringContaining(message),
    });
  });
});

describe('stand-ins', () => {
  const said = ({ runs }: { runs: { caveats: { message: string }[] }[] }) =>
    runs[0]!.caveats.map(({ message }) => message).join('\n');

  it("give the version and the project's Expo config, and cause no error", async () => {
    const { code, stderr, json } = await runCase('Facts', { steps: [sees('RN 0.86 OK')] });
    expect(code, stderr).toBe(0);
    expect(said(json)).not.toContain('error');
  });

  it('are found for every undeclared module in one command, and not for an optional one', async () => {
    const { code, stderr, json } = await runCase('Undeclared', { steps: [sees('probe null')] });
    expect(code, stderr).toBe(0);
    expect(said(json)).toContain('return empty values: Beeper, Buzzer, Bell.');
  });

  it('are named in a failure only when the stack shows them', async () => {
    const [needsAnswers, ownFault] = [await runCase('Battery'), await runCase('OwnFault')];
    expect(needsAnswers).toMatchObject({ code: 3, stderr: expect.stringContaining('called Battery.level()') });
    expect(needsAnswers.stderr).toContain('app.native.standIns: { "Battery"');
    expect(ownFault).toMatchObject({ code: 3, stderr: expect.stringContaining("reading 'name'") });
    expect(ownFault.stderr).not.toMatch(/Bystander|standIns/);
  });

  it('are named when a helper throws, with config that works once it is filled in', async () => {
    const { stderr } = await runCase('Firmware');
    const printed = /app\.native\.standIns: (.*)/.exec(stderr)![1]!;
    const standIns = JSON.parse(printed.replace('null', '"2.1"'));
    expect(await runCase('Firmware', { native: { standIns }, steps: [sees('Version 2')] })).toMatchObject({ code: 0 });
  });

  it('come from the config, and are listed in the report', async () => {
    const Battery = { constants: { unit: 'percent' }, returns: { isCharging: true }, resolves: { level: 80 } };
    const { json } = await runCase('Battery', { native: { standIns: { Battery } }, steps: [sees('percent true 80')] });
    expect(json.runs[0].caveats).toMatchObject([{ code: 'stand-ins', message: expect.stringContaining('Battery') }]);
  });

  it('come from a file', async () => {
    const { code, stderr } = await runCase('Torch', {
      native: { standIns: { Torch: 'torch.cjs' } },
      files: { 'torch.cjs': "exports.state = () => 'lit';" },
      steps: [sees('lit')],
    });
    expect(code, stderr).toBe(0);
  });

  it('are named when they are at fault', async () => {
    const broken = (file: string) =>
      runCase('Torch', { native: { standIns: { Torch: 'torch.cjs' } }, files: { 'torch.cjs': file } });
    expect(await broken('\nexport const state = 1;')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('torch.cjs:2: '),
    });
    expect(await broken('\nexports.state = () => null.lit;')).toMatchObject({
      code: 3,
      stderr: expect.stringContaining('stand-in for Torch, line 2'),
    });
  });

  it('play a view', async () => {
    const file = `exports.style = { height: 120 };
      exports.mount = (view) => view.emit('onSaid', { said: view.props.city + ' ' + view.frame.height });
      exports.tap = (view) => view.emit('onSaid', { said: 'tap at zoom ' + view.state.zoom });
      exports.commands = { zoomTo: (view, zoom) => (view.state.zoom = zoom) };`;
    const { code, stderr, json } = await runCase('Atlas', {
      native: { viewStandIns: { Atlas: 'atlas.cjs' } },
      files: { 'atlas.cjs': file },
      steps: [{ tap: { testId: 'map' } }, sees('Oslo 120, tap at zoom 7')],
    });
    expect(code, stderr).toBe(0);
    expect(said(json)).toContain('Views: Atlas.');
  });
});
