import * as z from 'zod';
import { attempt } from '../../../../../server/attempt.js';
import { MeasureError, UsageError } from '../../../../core/errors.js';
import { chooseDevice } from '../choose-device.js';
import type { Device } from '../device.js';
import { INSTALL_SECONDS, toolAt, type Tool } from '../tool.js';

const NO_XCODE = 'There is no xcrun on the PATH. The ios target needs macOS with Xcode; native-js runs anywhere.';
const NO_SIMULATOR =
  'No iOS simulator is booted, and Detox cannot drive a real iPhone. Start one with `xcrun simctl boot <name>`.';
const NO_APPLESIMUTILS =
  'Detox needs a working applesimutils to drive a simulator. Run `brew tap wix/brew && brew install applesimutils`.';
/** A simulator draws at this rate, whatever device it stands for. */
const SIMULATOR_HZ = 60;

const listSchema = z.object({
  devices: z.record(
    z.string(),
    z.array(z.object({ udid: z.string(), name: z.string(), deviceTypeIdentifier: z.string().optional() })),
  ),
});

export async function findSimulator(wanted: string | undefined, signal: AbortSignal): Promise<Device> {
  const xcrun = toolAt('xcrun', NO_XCODE, signal);
  const simctl: Tool = (args, options) => xcrun(['simctl', ...args], { advice: 'Check Xcode.', ...options });
  const { id, description } = chooseDevice(
    bootedIn(await simctl(['list', 'devices', 'booted', '--json'])),
    wanted,
    NO_SIMULATOR,
  );
  await toolAt('applesimutils', NO_APPLESIMUTILS, signal)(['--version'], { advice: NO_APPLESIMUTILS });
  return {
    platform: 'ios',
    id,
    description,
    emulated: true,
    async install({ app }, bundleId) {
      await simctl(['uninstall', id, bundleId]).catch(() => undefined);
      const advice = 'Check that it was built with `-sdk iphonesimulator`.';
      await simctl(['install', id, app], { timeoutSeconds: INSTALL_SECONDS, advice });
      await simctl(['get_app_container', id, bundleId]).catch(() => {
        throw new UsageError(
          `After installing ${app}, the simulator has no app "${bundleId}". Correct bundleId, in app.device.ios or Detox's configuration.`,
        );
      });
    },
    // iOS has no such flag. The agent reports a development bundle.
    isDebuggable: async () => false,
    watchCrashes: async () => async () => 'See ~/Library/Logs/DiagnosticReports for the reason.',
    watchSteps: async () => ({
      finish: async () => ({ samples: { refreshRateHz: SIMULATOR_HZ }, caveats: [] }),
      close: () => undefined,
    }),
    release: async (bundleId) => void (await simctl(['terminate', id, bundleId]).catch(() => undefined)),
  };
}

function bootedIn(json: string): { id: string; name: string; description: string }[] {
  const runtimes = attempt(() => listSchema.parse(JSON.parse(json)).devices);
  if (!runtimes)
    throw new MeasureError('`xcrun simctl list devices booted --json` gave no list of devices. Check Xcode.');
  return Object.entries(runtimes).flatMap(([runtime, devices]) => {
    const version = /\biOS-([\d-]+)$/.exec(runtime)?.[1]?.replaceAll('-', '.');
    return (version ? devices : []).map(({ udid, name, deviceTypeIdentifier }) => {
      // A user may rename a simulator, and two names for one model must not keep their runs apart.
      const model = deviceTypeIdentifier?.split('.').at(-1)?.replaceAll('-', ' ') ?? name;
      return { id: udid, name, description: `${model} simulator, iOS ${version}, ${process.arch}` };
    });
  });
}
