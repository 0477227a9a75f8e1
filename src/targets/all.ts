import { UsageError } from '../errors.js';
import { suggest } from '../input/suggest.js';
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
  return open(options);
}
