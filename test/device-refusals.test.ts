import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { APP_ID, standIn } from './device/stand-in.js';
import { cli } from './support/cli.js';

const said = ({ code, stdout, stderr }: { code: number | null; stdout: string; stderr: string }) =>
  `${code}: ${stdout} ${stderr}`.replace(/\s+/g, ' ');

describe.skipIf(process.platform === 'win32')('what stops a device target before a launch', () => {
  it.each([
    ['no device', {}, [], /^3: .*No Android device is connected/],
    ['several devices', { A1: 'device', B2: 'device' }, [], /^2: .*2 devices: A1, B2\. Choose one with --device/],
    ['an unauthorised device', { A1: 'unauthorized' }, [], /^3: .*A1 has not authorised this computer/],
    ['an offline device', { A1: 'offline' }, [], /^3: .*A1 is offline/],
    ['part of a serial', { A10: 'device' }, ['--device', 'A1'], /^3: .*no device "A1"\. Give --device one of: A10/],
    ['an unknown configuration', { A1: 'device' }, ['--configuration', 'tv'], /^2: .*"tv".*--configuration/],
    ["the other platform's configuration", { A1: 'device' }, ['--configuration', 'ios'], /^2: .*ios\.app, not android/],
  ])('%s', async (_, devices, args, message) => {
    expect(said(await standIn({ phone: { devices } }).cli('run', ...args))).toMatch(message);
  });

  it('a wrong bundle id, which leaves the app that has it alone', async () => {
    const phone = standIn({
      device: { android: { configuration: 'android', bundleId: 'com.bank' } },
      files: { 'phone/package-com.bank': { name: 'com.bank' } },
    });
    expect(said(await phone.cli('run'))).toMatch(
      new RegExp(`^2: .*"com.bank". They are for: ${APP_ID}. Correct bundleId`),
    );
    expect(phone.commands().filter((line) => /^uninstall|force-stop/.test(line))).toEqual([]);
  });

  it.runIf(process.platform === 'linux')('a device that another run of Detox holds, which is left alone', async () => {
    const held = [{ id: 'R5C.1', busy: true, sessionId: 'other', pid: process.pid }];
    const phone = standIn({ files: { 'data/Detox/device.registry.json': held } });
    expect(said(await phone.cli('run'))).toMatch(/^3: .*acquire the device R5C\.1: Another run of Detox/);
    expect(phone.commands().filter((line) => /install|force-stop/.test(line))).toEqual([]);
  });

  it('an APK that the device refuses', async () => {
    const phone = standIn({ apk: { refused: 'INSTALL_FAILED_NO_MATCHING_ABIS' } });
    expect(said(await phone.cli('run'))).toMatch(/^3: .*suits the device.*NO_MATCHING_ABIS/);
  });

  it.each([
    ['binary:gone.apk', /^2: .*no app at .*gone\.apk.*detox build --configuration android/],
    ['dir:sdk', /^2: .*no build for android on this side.*binary:PATH/],
  ])('the side %s', async (side, message) => {
    expect(said(await standIn().cli('gate', '--base', side))).toMatch(message);
  });

  it('a binary on the web target', async () => {
    const { folder } = standIn();
    expect(said(await cli(folder, ['gate', 'scroll.json', '--base', 'binary:a.apk']))).toMatch(/^2: .*no web build/);
  });

  it('a CSS selector', async () => {
    const phone = standIn({ scenario: { ready: { selector: 'main' } } });
    expect(said(await phone.cli('run'))).toMatch(/^2: .*is CSS, which a device does not have/);
  });

  it('an SDK without adb', async () => {
    const { folder, env } = standIn();
    const result = await cli(folder, ['run', 'scroll.json', '--target', 'android'], {
      ...env,
      ANDROID_SDK_ROOT: folder,
    });
    expect(said(result)).toMatch(/^3: .*There is no adb in/);
  });

  const simulator = (udid: string) => ({ udid, name: 'Mine', deviceTypeIdentifier: 'SimDeviceType.iPhone-16' });
  it.each([
    ['no simulator', [], /^3: .*No iOS simulator is booted/],
    ['several simulators', [simulator('U1'), simulator('U2')], /^2: .*2 devices: U1 \(Mine\), U2 \(Mine\)/],
    ['an unbuilt iOS app', [simulator('U1')], /^2: .*iPhone 16 simulator, iOS 18\.2.*no app at .*Markets\.app/],
  ])('%s', async (_, booted, message) => {
    expect(said(await onSimulator(booted, { 'bin/applesimutils': '#!/bin/sh' }))).toMatch(message);
  });

  it('a Mac without applesimutils', async () => {
    expect(said(await onSimulator([simulator('U1')], {}))).toMatch(/^3: .*brew install applesimutils/);
  });

  it.runIf(process.platform === 'linux')('a simulator that another run holds', async () => {
    const registry = [{ id: 'U1', busy: true, sessionId: 'other', pid: process.pid }];
    const files = {
      'bin/applesimutils': '#!/bin/sh',
      'data/Detox/device.registry.json': registry,
      'A.app/Info.plist': '',
    };
    const result = await onSimulator([simulator('U1')], files, { binary: 'A.app', bundleId: APP_ID });
    expect(said(result)).toMatch(/^3: .*Another run of Detox or cv-bench is using it/);
  });
});

function onSimulator(booted: object[], more: Record<string, unknown>, ios: object = {}) {
  const list = JSON.stringify({ devices: { 'com.apple.CoreSimulator.SimRuntime.iOS-18-2': booted } });
  const files = { 'bin/xcrun': `#!/bin/sh\necho '${list}'\n`, ...more };
  const { folder, env } = standIn({ device: { ios: { configuration: 'ios', ...ios } }, files });
  for (const name of Object.keys(files)) chmodSync(join(folder, name), 0o755);
  return cli(folder, ['run', 'scroll.json', '--target', 'ios'], { ...env, PATH: join(folder, 'bin') });
}
