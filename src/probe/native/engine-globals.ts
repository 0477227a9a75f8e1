import type { AppError, HostOwner, Natives } from './owner.js';
import { runtimeScheduler } from './scheduler.js';

export function appError(thrown: unknown, fatal: boolean): AppError {
  const { stack } = Object(thrown) as { stack?: unknown };
  return { message: String(thrown), stack: typeof stack === 'string' ? stack : '', fatal };
}

/** The globals that Hermes and React Native's runtime have set by the time that a bundle runs. */
export function installEngineGlobals(owner: HostOwner, { atob, btoa, encodeUtf8 }: Natives): void {
  const now = (): number => owner.now();
  const nothing = (): void => undefined;
  Object.assign(globalThis, owner.timers, {
    atob,
    btoa,
    TextEncoder: class TextEncoder {
      readonly encoding = 'utf-8';
      encode(text = ''): Uint8Array {
        return new Uint8Array(encodeUtf8(text));
      }
    },
    performance: { now, mark: nothing, measure: nothing, clearMarks: nothing, clearMeasures: nothing },
    // Without this, React Native replaces Promise with a slower one of its own, and so does Sentry without the tracker.
    HermesInternal: {
      hasPromise: () => true,
      enablePromiseRejectionTracker: nothing,
      useEngineQueue: () => true,
      getRuntimeProperties: () => ({}),
    },
    RN$Bridgeless: true,
    // Before 0.82, React Native looks in `nativeModuleProxy` only when told to. 0.76 reads the first, later ones both.
    RN$TurboInterop: true,
    RN$UnifiedNativeModuleProxy: true,
    RN$registerCallableModule: nothing,
    RN$handleException(thrown: unknown, fatal: boolean): boolean {
      owner.report(appError(thrown, fatal));
      return true;
    },
    nativeLoggingHook: nothing,
    nativePerformanceNow: now,
    nativeRuntimeScheduler: runtimeScheduler(owner),
    __nativeComponentRegistry__hasComponent: () => true,
  });
}
