import { UsageError } from '../../core/errors.js';
import { suggest } from '../../core/input/suggest.js';
import type { Scenario } from '../../project/scenario/schema.js';
import type { Target, TargetOptions } from './target.js';

/** Every target. Each is loaded only when asked for. */
const TARGETS = new Map<string, (options: TargetOptions) => Promise<Target>>([
  ['web', async (options) => new (await import('./web/web-target.js')).WebTarget(options)],
  ['native-js', async (options) => new (await import('./native-js/native-js-target.js')).NativeJsTarget(options)],
  ['android', async (options) => new (await import('./device/device-target.js')).DeviceTarget('android', options)],
  ['ios', async (options) => new (await import('./device/device-target.js')).DeviceTarget('ios', options)],
]);

export const TARGET_IDS = [...TARGETS.keys()];

export function openTarget(id: string, options: TargetOptions): Promise<Target> {
  const open = TARGETS.get(id);
  if (!open) throw new UsageError(`There is no target "${id}".${suggest(id, TARGET_IDS)}`);
  if (options.engine !== undefined && id !== 'native-js')
    throw new UsageError(
      `--engine is for the native-js target, and this is ${id}. Add --target native-js, or leave it out.`,
    );
  return open(options);
}

/** The target that was asked for. Otherwise apps with a native bundle and no web build run on `native-js`. */
export function chooseTarget(asked: string | undefined, scenarios: Pick<Scenario, 'app'>[]): string {
  const isNativeOnly = ({ app }: Pick<Scenario, 'app'>): boolean =>
    app.native !== undefined && (app.dir ?? app.url ?? app.start) === undefined;
  return asked ?? (scenarios.length > 0 && scenarios.every(isNativeOnly) ? 'native-js' : 'web');
}

/** For the commands that set an app up, which a device does not have. */
export function isNativeJs(id: string, command: string): boolean {
  if (id === 'web' || id === 'native-js') return id === 'native-js';
  throw new UsageError(
    TARGETS.has(id)
      ? `\`${command}\` works with the web and native-js targets. For a device, see "Devices" in the React Native page of the manual.`
      : `There is no target "${id}".${suggest(id, TARGET_IDS)}`,
  );
}
