import type { HostSettings } from '../owner.js';
import { NO_INSETS } from '../views/view-tree.js';
import { withConstants, type Members, type Modules } from './registry.js';

/** A value as the worklets library hands it to another thread. */
interface Serialised {
  value?: unknown;
}

/**
 * Worklets run on the UI thread, so here they do not run at all. The JavaScript thread's share, which is to
 * serialise them, does. Reanimated's own fallback would run every animation on the thread being measured.
 */
function workletsProxy(modules: Modules): object {
  const read = ({ value }: Serialised): unknown => value;
  const members: Members = {
    createSynchronizable: ({ value }: Serialised): Serialised => ({ value }),
    synchronizableGetDirty: read,
    synchronizableGetBlocking: read,
    synchronizableSetBlocking: (held: Serialised, { value }: Serialised) => void (held.value = value),
    createWorkletRuntime: (name: string) => ({ name }),
  };
  const lacking = (key: string): unknown =>
    /^(create|make)/.test(key) ? (value: unknown): Serialised => ({ value }) : () => undefined;
  return modules.watched('WorkletsModule', members, lacking);
}

/** Stand-ins for safe area, screens, gesture handler, SVG and Reanimated. */
export function standInForLibraries(modules: Modules, { viewport }: HostSettings): void {
  const initialWindowMetrics = { insets: NO_INSETS, frame: { x: 0, y: 0, ...viewport } };
  modules.standIn('RNCSafeAreaContext', withConstants({ initialWindowMetrics }));
  for (const name of ['RNSModule', 'RNSVGSvgViewModule', 'RNSVGRenderableModule']) modules.standIn(name);
  modules.standIn('RNGestureHandlerModule', { install: () => true, installUIRuntimeBindings: () => true });

  let lastId = 0;
  const proxies = {
    WorkletsModule: { __workletsModuleProxy: workletsProxy(modules) },
    ReanimatedModule: {
      __reanimatedModuleProxy: modules.watched('ReanimatedModule', {
        registerEventHandler: () => ++lastId,
        registerSensor: () => -1,
        getSettledUpdates: () => [],
      }),
    },
  };
  for (const [name, globals] of Object.entries(proxies))
    modules.standIn(name, { installTurboModule: () => Boolean(Object.assign(globalThis, globals)) });
}
