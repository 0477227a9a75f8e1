import { refreshRateOf } from '../../../../analyse/readers/gfxinfo/read-gfxinfo.js';
import { MeasureError, UsageError } from '../../../../core/errors.js';
import { shellWord } from '../../../../core/system/shell-word.js';
import type { Binaries, DeviceWatch, Device } from '../device.js';
import { INSTALL_SECONDS, type Tool } from '../tool.js';
import { displayRateOf, readDeviceState, stateCaveats } from './device-state.js';
import { pollUiFrames } from './ui-frames.js';

const INSTALL_ADVICE =
  'If another build of the app is on the device, uninstall it. Otherwise check that the APK suits the device.';

export class AndroidDevice implements Device {
  readonly platform = 'android';

  constructor(
    readonly id: string,
    readonly description: string,
    readonly emulated: boolean,
    private readonly adb: Tool,
  ) {}

  // Detox's own install splits a path at its spaces, and first uninstalls whichever app has the id.
  async install({ app, test }: Binaries, bundleId: string): Promise<void> {
    // Only a build made for testing is ever removed, so that a mistaken id cannot erase some other app.
    const earlier = (await this.instrumented()).get(bundleId);
    for (const name of earlier ? [bundleId, earlier] : []) await this.adb(['uninstall', name]).catch(() => undefined);
    for (const file of test === undefined ? [app] : [app, test]) {
      const options = { timeoutSeconds: INSTALL_SECONDS, advice: INSTALL_ADVICE };
      const failure = /^Failure \[.*/m.exec(await this.adb(['install', '-r', '-g', '-t', file], options));
      if (failure) throw new MeasureError(`${file} could not be installed: ${failure[0]}. ${INSTALL_ADVICE}`);
    }
    const targets = [...(await this.instrumented()).keys()];
    if (targets.includes(bundleId)) return;
    throw new UsageError(
      `After installing ${app}, no test APK on ${this.id} is for "${bundleId}". ` +
        (targets.length > 0
          ? `They are for: ${targets.join(', ')}. Correct bundleId, in app.device.android or Detox's configuration.`
          : `Check that ${test} is what \`gradlew assembleAndroidTest\` made.`),
    );
  }

  async isDebuggable(bundleId: string): Promise<boolean> {
    return /^\s*(pkgF|f)lags=\[.*\bDEBUGGABLE\b/m.test(await this.shell('dumpsys', 'package', bundleId));
  }

  async watchCrashes(): Promise<() => Promise<string>> {
    const since = `${Number.parseInt(await this.shell('date', '+%s')) || 0}.000`;
    return async () => {
      const log = await this.shell('logcat', '-d', '-b', 'crash', '-v', 'raw', '-T', since).catch(() => '');
      const lines = log.split('\n').filter((line) => line.trim() && !line.startsWith('-----'));
      return lines.length > 0 ? `Its log says:\n${lines.slice(0, 12).join('\n')}` : 'See `adb logcat` for the reason.';
    };
  }

  async watchSteps(bundleId: string): Promise<DeviceWatch> {
    const poll = await pollUiFrames((...args) => this.shell('dumpsys', 'gfxinfo', bundleId, ...args));
    return {
      close: poll.close,
      finish: async () => {
        const { frames, caveats } = await poll.finish();
        const refreshRateHz = refreshRateOf(frames) ?? displayRateOf(await this.shell('dumpsys', 'display'));
        const device = await readDeviceState((service) => this.shell('dumpsys', service).catch(() => ''));
        return {
          samples: { refreshRateHz, uiFrames: frames, device },
          caveats: [...caveats, ...(this.emulated ? [] : stateCaveats(device))],
        };
      },
    };
  }

  // Detox taps the field before each piece of text, which moves the cursor, and then waits out a double tap.
  async press(character: string): Promise<boolean> {
    const key = { '\n': 'KEYCODE_ENTER', '\b': 'KEYCODE_DEL' }[character];
    if (!key && !/^[ -~]$/.test(character)) return false;
    const text = shellWord(character.replace(' ', '%s'), 'linux');
    await this.shell('input', ...(key ? ['keyevent', key] : ['text', text]));
    return true;
  }

  async release(bundleId: string, ports: number[]): Promise<void> {
    await Promise.allSettled([
      this.shell('am', 'force-stop', bundleId),
      ...ports.map((port) => this.adb(['reverse', '--remove', `tcp:${port}`])),
    ]);
  }

  /** The test package of each app that has one. */
  private async instrumented(): Promise<Map<string, string>> {
    const listed = await this.shell('pm', 'list', 'instrumentation');
    const rows = [...listed.matchAll(/^instrumentation:([^/]+)\/\S+ \(target=(\S+)\)/gm)];
    return new Map(rows.map(([, test = '', target = '']) => [target, test]));
  }

  private shell(...words: string[]): Promise<string> {
    return this.adb(['shell', ...words]);
  }
}
