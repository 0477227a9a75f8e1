import type { HostOwner, HostSettings } from '../owner.js';
import { resolving, withConstants, type Members, type Modules } from './registry.js';

const SILENT = {
  android: ['SoundManager', 'HeadlessJsTaskSupport'],
  ios: ['KeyboardObserver', 'ModalManager'],
};

/** A spring has no duration until it is simulated. */
const USUAL_ANIMATION_MS = 300;

/** Animations with `useNativeDriver` run off the JavaScript thread, which only hears where they ended. */
function nativeAnimated({ timers }: HostOwner): Members {
  type Ended = (result: { finished: boolean; value?: number | undefined }) => void;
  const running = new Map<number, Ended>();
  const end = (id: number, finished: boolean, value?: number): void => {
    const ended = running.get(id);
    running.delete(id);
    if (ended) timers.setTimeout(() => ended({ finished, value }));
  };
  return {
    queueAndExecuteBatchedOperations: undefined,
    startAnimatingNode(
      id: number,
      _node: number,
      config: { frames?: number[]; iterations?: number; toValue?: number },
      ended: Ended,
    ) {
      const { frames, iterations = 1 } = config;
      running.set(id, ended);
      const onceMs = frames ? (frames.length * 1000) / 60 : USUAL_ANIMATION_MS;
      if (iterations >= 0) timers.setTimeout(() => end(id, true, config.toValue), onceMs * iterations);
    },
    stopAnimation: (id: number) => end(id, false),
  };
}

/** Stand-ins for React Native's own modules that reach the operating system. */
export function standInForPlatform(modules: Modules, { platform }: HostSettings, owner: HostOwner): void {
  for (const name of [...SILENT[platform], 'Vibration']) modules.standIn(name, withConstants({}));
  const wouldClose = (): void => void (modules.wouldClose = true);
  if (platform === 'android')
    modules.standIn('DeviceEventManager', withConstants({}, { invokeDefaultBackPressHandler: wouldClose }));
  const answerNo = (key: string) => (done: unknown) =>
    /^(is|getCurrent)/.test(key) && typeof done === 'function' ? done(false) : undefined;
  const accessibility = platform === 'android' ? 'AccessibilityInfo' : 'AccessibilityManager';
  modules.provide(accessibility, modules.watched(accessibility, {}, answerNo));
  modules.standIn('NativeAnimatedModule', nativeAnimated(owner));
  modules.standIn('NativeAnimatedTurboModule', nativeAnimated(owner));
  modules.standIn('StatusBarManager', withConstants({ HEIGHT: 0, DEFAULT_BACKGROUND_COLOR: 0 }));
  modules.standIn('I18nManager', withConstants({ isRTL: false, doLeftAndRightSwapInRTL: true }));
  modules.standIn('SettingsManager', withConstants({ settings: {} }));
  modules.standIn('ToastAndroid', withConstants({ SHORT: 0, LONG: 1, TOP: 49, BOTTOM: 81, CENTER: 17 }));
  modules.standIn('Clipboard', resolving({ getString: '' }));
  modules.standIn('ShareModule', resolving({ share: { action: 'sharedAction' } }));
  modules.standIn('PermissionsAndroid', {
    ...resolving({ checkPermission: true, requestPermission: 'granted', shouldShowRequestPermissionRationale: false }),
    requestMultiplePermissions: (names: string[]) =>
      Promise.resolve(Object.fromEntries(names.map((name) => [name, 'granted']))),
  });
  const size = platform === 'android' ? { width: 100, height: 100 } : [100, 100];
  modules.standIn(
    'ImageLoader',
    resolving({ getSize: size, getSizeWithHeaders: { width: 100, height: 100 }, prefetchImage: true, queryCache: {} }),
  );
}
