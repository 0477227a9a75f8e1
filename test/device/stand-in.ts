import { chmodSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { cli, ROOT } from '../support/cli.js';
import { workspace } from '../support/workspace.js';

export const APP_ID = 'dev.cvbench.markets';
const OUTPUTS = 'my app/android/app/build/outputs/apk';

interface Setup {
  /** The Android bundle. Without one, the app cannot be launched. */
  bundle?: string;
  phone?: object;
  apk?: object;
  device?: object;
  scenario?: object;
  files?: Record<string, unknown>;
}

/** A project with the reference app's own Detox configuration, and an Android SDK whose adb is the stand-in. */
export function standIn({ bundle = 'none', phone, apk, device, scenario, files }: Setup = {}) {
  const folder = workspace({
    'sdk/platform-tools/adb': `#!${process.execPath}\nimport('${pathToFileURL(join(ROOT, 'test/device/adb.js'))}');\n`,
    'phone/phone.json': { devices: { 'R5C.1': 'device' }, ...phone },
    'my app/.detoxrc.json': readFileSync(join(ROOT, 'app-under-test/mobile/.detoxrc.json'), 'utf8'),
    [`${OUTPUTS}/release/app-release.apk`]: { name: APP_ID, bundle, ...apk },
    [`${OUTPUTS}/androidTest/release/app-release-androidTest.apk`]: { name: `${APP_ID}.test`, target: APP_ID },
    'scroll.json': {
      name: 'scroll',
      app: { device: { link: 'cvbench://', project: 'my app', android: { configuration: 'android' }, ...device } },
      feed: { ticksPerSecond: 200, coins: 100, flushHz: 5 },
      ready: { testId: 'markets-list' },
      warmUpSeconds: 0,
      timeoutSeconds: 60,
      steps: [{ scroll: { testId: 'markets-list', pxPerSecond: 1000, seconds: 1.5 } }],
      ...scenario,
    },
    ...files,
  });
  chmodSync(join(folder, 'sdk/platform-tools/adb'), 0o755);
  const state = join(folder, 'phone');
  const env = {
    ANDROID_SDK_ROOT: join(folder, 'sdk'),
    ANDROID_SERIAL: '',
    XDG_DATA_HOME: join(folder, 'data'),
    STAND_IN_PHONE: state,
  };
  return {
    folder,
    env,
    cli: (command: string, ...args: string[]) =>
      cli(folder, [command, 'scroll.json', '--target', 'android', ...args], env),
    commands: () => (existsSync(join(state, 'log')) ? readFileSync(join(state, 'log'), 'utf8').split('\n') : []),
    /** A running app, and ports that are still open to it. */
    leftovers: () => readdirSync(state).filter((name) => /^(running|reverse-)/.test(name)),
  };
}
