import { join } from 'node:path';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { samplesOf } from '../src/core/run/run.js';
import { nativeBundle } from '../src/measure/targets/native-js/bundle/native-bundle.js';
import { Builds } from '../src/project/build/builds.js';
import { findScenarios } from '../src/project/scenario/catalogue.js';
import { withStore } from '../src/store/store.js';
import { APP_ID, standIn } from './device/stand-in.js';
import { ROOT, startCli } from './support/cli.js';

const ONCE = ['--iterations', '1'];
const TAP = { steps: [{ tap: { testId: 'summary-toggle' } }] };
let bundle: string;

async function storedRun(folder: string, id: string) {
  const [run] = await withStore(join(folder, '.cv-bench', 'runs.db'), async (store) => store.find(id));
  return { run: run!, samples: samplesOf(run!, 'live')[0]! };
}

const codesOf = ({ caveats }: { caveats: { code: string }[] }) => caveats.map(({ code }) => code);

// Each test has a phone of its own, and spends much of its time waiting for it. The longest comes first.
vi.setConfig({ maxConcurrency: 3 });

describe.skipIf(process.platform === 'win32').concurrent('the android target, through Detox and a stand-in adb', () => {
  beforeAll(async () => {
    // It is part of a build's key, and the native-js tests, whose commands run without it, use the same bundle.
    vi.stubEnv('NODE_ENV', undefined);
    const [scenario] = await findScenarios(['markets-scroll'], ROOT);
    const watch = { signal: new AbortController().signal, note: () => undefined, builds: new Builds() };
    bundle = (await nativeBundle(scenario!, 'android', watch)).file;
  }, 600_000);

  it('gates two binaries, installed in turns, and warns of an emulator', async () => {
    const phone = standIn({
      bundle,
      phone: { devices: { 'emulator-5554': 'device' } },
      scenario: { thresholds: { 'js-fps': false }, steps: [{ wait: { seconds: 1 } }] },
      files: { 'old one.apk': { name: APP_ID, bundle }, 'new.apk': { name: APP_ID, bundle, jankyFrames: 40 } },
    });
    const sides = ['--base', 'binary:old one.apk', '--head', 'binary:new.apk'];
    const { code, json, stderr } = await phone.cli('gate', ...sides, '--iterations', '3', '--json');
    expect(code, stderr).toBe(1);
    expect(json.comparisons[0].metrics['ui-janky-frames']).toMatchObject({ base: 0, head: 40, verdict: 'regressed' });
    expect(codesOf(json.comparisons[0])).toContain('emulator');
    const installs = phone.commands().flatMap((line) => /^install .*(old one|new)\.apk$/.exec(line)?.[1] ?? []);
    expect(installs).toEqual(['old one', 'new', 'new', 'old one', 'old one', 'new']);
  }, 400_000);

  it('scrolls the real bundle under the feed, and leaves the device as it was', async () => {
    const phone = standIn({ bundle, apk: { jankyFrames: 7 } });
    const { code, json, stderr } = await phone.cli('run', ...ONCE, '--json');
    expect(code, stderr).toBe(0);

    const { id, metrics } = json.runs[0];
    for (const metric of ['js-fps', 'frame-time-p95', 'render-rate', 'client-message-rate', 'server-flush-rate'])
      expect(metrics[metric].value, metric).toBeGreaterThan(0);
    expect(metrics).toMatchObject({ 'refresh-rate': { value: 120 }, 'ui-janky-frames': { value: 7 } });
    const dumps = phone.commands().filter((line) => line.endsWith('framestats')).length;
    expect(metrics['ui-frames'].value).toBe(dumps * 70);
    expect(metrics).toHaveProperty('startup-time');

    const { run, samples } = await storedRun(phone.folder, id);
    expect(run.provenance.engine).toBe('Acme Slab 2, Android 14 (API 34), arm64-v8a');
    expect(samples.device).toEqual({ batteryPercent: 80, batteryCelsius: 31.5, charging: true, thermalStatus: 0 });
    expect(codesOf(json.runs[0]).filter((each) => each !== 'feed-lagged')).toEqual(['untested-on-hardware']);
    if (process.platform === 'linux') expect(phone.commands()).toContain('Detox listens on 0100007F');
    expect(phone.leftovers()).toEqual([]);
  });

  it('taps, types and navigates, and doubts a debug build on a hot, flat phone', async () => {
    const steps = [
      { tap: { testId: 'summary-toggle' } },
      { expect: { testId: 'summary-details' } },
      { type: { testId: 'search', text: 'eth' } },
      { expect: { testId: 'coin-row-bitcoin', absent: true } },
      { tap: { text: 'Ethereu' } },
      { expect: { testId: 'coin-expanded-ethereum' } },
      { navigate: { to: '/coin/bitcoin' } },
      { expect: { testId: 'coin-detail', text: 'BTC' } },
      { expect: { testId: 'markets-list', absent: true } },
      { navigate: { back: true } },
      { expect: { testId: 'search', text: 'eth' } },
    ];
    const state = { battery: 9, thermalStatus: 3, devices: { 'R5C.1': 'device', R5C01: 'unauthorized' } };
    const phone = standIn({ bundle, phone: state, apk: { debuggable: true }, scenario: { steps } });
    const { code, stdout, stderr } = await phone.cli('run', ...ONCE, '--device', 'R5C.1');
    expect(code, stdout + stderr).toBe(0);
    expect(phone.commands().filter((line) => line.startsWith('shell input'))).toEqual(
      [...'eth'].map((key) => `shell input text ${key}`),
    );
    for (const doubt of ['not run on hardware', 'debug build', 'hot enough', 'battery was under'])
      expect(stdout.replace(/\s+/g, ' ')).toContain(doubt);
  });

  it.each([
    ['a crash at launch', { crashesOnLaunch: true }, {}, /crashed or was closed.*UnsatisfiedLinkError/s],
    ['a crash in a step', { crashesOnTap: true }, TAP, /crashed or was closed.*IllegalStateException: tapped/s],
    ['an app whose agent never hears of the launch', { ignoresLinks: true }, { timeoutSeconds: 1 }, /calls startAgent/],
    ['a tap that never ends', { ignoresInput: true }, { ...TAP, timeoutSeconds: 8 }, /could not tap .* within 8 s/],
  ])('reports %s', async (_, apk, scenario, message) => {
    const phone = standIn({ bundle, apk, scenario });
    const { code, stdout, stderr } = await phone.cli('run', ...ONCE);
    expect((stdout + stderr).replace(/\s+/g, ' ')).toMatch(message);
    expect([code, phone.leftovers()]).toEqual([3, []]);
  });

  it('stops the app and closes its ports when interrupted', async () => {
    const phone = standIn({ bundle, scenario: { steps: [{ wait: { seconds: 600 } }] } });
    const { child, done } = startCli(phone.folder, ['run', 'scroll.json', '--target', 'android'], phone.env);
    await vi
      .waitFor(() => expect(phone.commands().join()).toContain('framestats'), { timeout: 90_000, interval: 200 })
      .finally(() => child.kill('SIGINT'));
    expect([(await done).code, phone.leftovers()]).toEqual([130, []]);
  });
});
