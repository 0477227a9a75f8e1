import { appError } from '../engine-globals.js';
import type { HostOwner, HostSettings } from '../owner.js';
import { PIXEL_RATIO } from '../views/view-tree.js';
import { emitDeviceEvent } from './device-events.js';
import { performanceModule } from './performance.js';
import { resolving, withConstants, type Modules } from './registry.js';

const PLATFORM_CONSTANTS = {
  android: { Version: 35, Release: '15', Model: 'headless', Brand: '', Manufacturer: '', uiMode: 'normal' },
  ios: { osVersion: '18.0', systemName: 'iOS', interfaceIdiom: 'phone', forceTouchAvailable: false },
};

const NEEDS_PERFORMANCE_SINCE = 87;

type IdleCallback = (deadline: IdleDeadline) => void;

/** The modules of React Native that the host implements: its event loop, the screen, linking and appearance. */
export function provideRuntime(modules: Modules, settings: HostSettings, owner: HostOwner): void {
  const { platform, viewport, launchUrl } = settings;
  const listenable = { addListener: () => undefined, removeListeners: () => undefined };

  // An unanswered flag keeps the default that the bundle carries.
  const flags = Object.entries(settings.featureFlags ?? {}).map(([name, value]) => [name, () => value]);
  modules.provide('NativeReactNativeFeatureFlagsCxx', Object.fromEntries(flags));
  // Taken now, because an app may replace Promise with one that is built on this module.
  const settled = Promise.resolve();
  modules.provide('NativeMicrotasksCxx', {
    queueMicrotask(task: () => void): void {
      settled.then(() => task()).catch((error: unknown) => owner.report(appError(error, true)));
    },
  });
  // Taken now, because React Native replaces the globals with this module's methods.
  const { requestIdleCallback, cancelIdleCallback } = globalThis as Partial<typeof globalThis>;
  const idleSoon = (callback: IdleCallback): number =>
    owner.timers.setTimeout(() => callback({ didTimeout: false, timeRemaining: () => 1 }), 1);
  modules.provide('NativeIdleCallbacksCxx', {
    requestIdleCallback: requestIdleCallback ?? idleSoon,
    cancelIdleCallback: cancelIdleCallback ?? owner.timers.clearTimeout,
  });
  modules.provide('ExceptionsManager', {
    reportException: ({ message, isFatal }: { message: string; isFatal: boolean }) =>
      owner.report({ message, stack: '', fatal: isFatal }),
  });

  // Older versions have other methods, and do without it.
  if ((settings.reactNative?.minor ?? 0) >= NEEDS_PERFORMANCE_SINCE)
    modules.provide('NativePerformanceCxx', performanceModule());

  const screen = { ...viewport, scale: PIXEL_RATIO, fontScale: 1 };
  modules.provide('DeviceInfo', withConstants({ Dimensions: { window: screen, screen }, isEdgeToEdge: true }));
  const reactNativeVersion = { major: 0, minor: 0, patch: 0, prerelease: null, ...settings.reactNative };
  modules.provide(
    'PlatformConstants',
    withConstants({ ...PLATFORM_CONSTANTS[platform], reactNativeVersion, isTesting: false }),
  );
  modules.provide('SourceCode', withConstants({ scriptURL: `file:///index.${platform}.bundle` }));

  let colorScheme: string = settings.colorScheme;
  modules.provide('Appearance', {
    ...listenable,
    getColorScheme: () => colorScheme,
    setColorScheme(scheme: string): void {
      colorScheme = scheme === 'light' || scheme === 'dark' ? scheme : settings.colorScheme;
      owner.post(() => emitDeviceEvent('appearanceChanged', { colorScheme }));
    },
  });
  modules.provide(
    'AppState',
    withConstants(
      { initialAppState: 'active' },
      { ...listenable, getCurrentAppState: (done: (state: object) => void) => done({ app_state: 'active' }) },
    ),
  );
  modules.provide(platform === 'android' ? 'IntentAndroid' : 'LinkingManager', {
    ...listenable,
    ...resolving({ getInitialURL: launchUrl, canOpenURL: true, openURL: true, openSettings: undefined }),
  });
}
