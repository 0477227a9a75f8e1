import type { Members } from '../modules/registry.js';
import { hostObject, unpack, type Global } from '../worklets/packing.js';
import { serialisers } from '../worklets/serialisers.js';
import { call } from '../worklets/ui-thread.js';
import type { HostParts, StandIn } from './stand-in.js';

interface RuntimeHandle {
  runtimeId: number;
}

const nothing = (): void => undefined;

/** The methods that run worklets. Reanimated 3.16 has them on its own module, and later versions on another. */
export function workletMethods({ ui, owner, settings }: HostParts): Members {
  const app = globalThis as Global;
  const workers = new Map<number, Global>();
  const runtimeOf = (id: number): Global => workers.get(id) ?? ui.runtime;
  const schedule = (id: number, worklet: unknown, _stack?: unknown, resolve?: unknown): void =>
    ui.schedule(() => {
      const result = call(unpack(worklet, runtimeOf(id)));
      if (resolve) callBack(resolve, [result]);
    }, runtimeOf(id));
  const runNow = (id: number, worklet: unknown): unknown => unpack(ui.call(worklet, [], runtimeOf(id)), app);
  const callBack = (callee: unknown, args: unknown): void =>
    owner.post(() => call(unpack(callee, app), ...((unpack(args, app) ?? []) as unknown[])));
  const methods: Members = {
    ...serialisers(ui),
    // One worklet, or several. The newest versions give their arguments beside them.
    scheduleOnUI: (worklets: unknown, args: unknown) =>
      ui.schedule(() => {
        const lists = (unpack(args, ui.runtime) ?? []) as unknown[];
        [unpack(worklets, ui.runtime)]
          .flat()
          .forEach((each, at) => call(each, ...(Array.isArray(lists[at]) ? lists[at] : [])));
      }),
    executeOnUIRuntimeSync: (worklet: unknown) => runNow(2, worklet),
    runOnUISync: (worklet: unknown) => runNow(2, worklet),
    scheduleOnRN: callBack,
    runOnRNSync: (callee: unknown, args: unknown) =>
      call(unpack(callee, app), ...((unpack(args, app) ?? []) as unknown[])),
    isRuntimeAlive: () => true,
    handlePromise: (settle: unknown, value: unknown) => callBack(settle, [value]),
    createWorkletRuntime(name: string, initialiser: unknown): RuntimeHandle {
      const runtimeId = workers.size + 3;
      workers.set(runtimeId, ui.newRuntime(name));
      ui.call(initialiser, [], runtimeOf(runtimeId));
      return hostObject({ name, runtimeId });
    },
    scheduleOnRuntime: ({ runtimeId }: RuntimeHandle, worklet: unknown, ...rest: unknown[]) =>
      schedule(runtimeId, worklet, ...rest),
    runOnRuntimeSync: ({ runtimeId }: RuntimeHandle, worklet: unknown) => runNow(runtimeId, worklet),
    scheduleOnRuntimeWithId: schedule,
    runOnRuntimeSyncWithId: runNow,
    getStaticFeatureFlag: (name: string) => settings.installed?.flags[name] ?? false,
    getUIRuntimeHolder: () => hostObject({}),
    getUISchedulerHolder: () => hostObject({}),
    reportFatalErrorOnJS: (message: string, stack: string) => owner.report({ message, stack, fatal: true }),
  };
  // Inside a runtime, the older versions call globals.
  for (const [name, method] of Object.entries(methods))
    if (/^(create|make|scheduleOnRuntime$)/.test(name)) ui.share({ [`_${name}`]: method });
  ui.share({
    __workletsModuleProxy: methods,
    __customSerializationRegistry: [],
    _scheduleHostFunctionOnJS: callBack,
    _scheduleRemoteFunctionOnJS: callBack,
    _scheduleOnJS: callBack,
    _toString: String,
    _log: nothing,
    _beginSection: nothing,
    _endSection: nothing,
  });
  return methods;
}

export const worklets: StandIn = (host) => {
  const { modules } = host;
  modules.offer('WorkletsModule', () => ({
    installTurboModule() {
      Object.assign(globalThis, { __workletsModuleProxy: modules.watched('WorkletsModule', workletMethods(host)) });
      return true;
    },
    start: () => true,
  }));
};
