import type { HostSettings } from '../owner.js';
import { ExpoEmitter, ExpoSharedObject } from './expo-emitter.js';
import type { Members, Modules } from './registry.js';

const SILENT = [
  'ExpoDevice',
  'ExpoGlassEffect',
  'ExpoHaptics',
  'ExpoKeepAwake',
  'ExpoLinearGradient',
  'ExpoNavigationBar',
  'ExpoRouter',
  'ExpoSplashScreen',
  'ExpoSystemUI',
  'ExpoUI',
  'ExpoWebBrowser',
  'SymbolModule',
];

/** By Expo's convention, a method that returns a promise says so in its name. */
function lacking(key: string): unknown {
  if (key.endsWith('Async')) return () => Promise.resolve();
  return /^(add|remove).*Listeners?$/.test(key) ? () => ({ remove: () => undefined }) : () => undefined;
}

export function standInAsExpo(modules: Modules, name: string, members: Members = {}): void {
  modules.provide(name, modules.watched(name, members, lacking));
}

/** The `expo` global, and stand-ins for the modules that most Expo apps load. */
export function installExpo(modules: Modules, { launchUrl, platform }: HostSettings): void {
  for (const name of SILENT) standInAsExpo(modules, name);
  const fonts: string[] = [];
  standInAsExpo(modules, 'ExpoFontLoader', {
    getLoadedFonts: () => fonts,
    loadAsync: (name: string) => Promise.resolve(void fonts.push(name)),
  });
  standInAsExpo(modules, 'ExpoAsset', { downloadAsync: (url: string) => Promise.resolve(url) });
  standInAsExpo(modules, 'ExpoImage', { Image: class Image extends ExpoSharedObject {} });
  standInAsExpo(modules, 'ExpoLinking', { getLinkingURL: () => launchUrl });
  standInAsExpo(modules, 'ExponentConstants', {
    manifest: { name: 'app', slug: 'app', scheme: launchUrl?.split(':')[0] ?? 'app' },
    executionEnvironment: 'bare',
    statusBarHeight: 0,
    systemFonts: [],
    platform: { [platform]: {} },
  });

  const hexDigit = (): string => Math.floor(Math.random() * 16).toString(16);
  Object.assign(globalThis, {
    expo: {
      modules: new Proxy({}, { get: (_, name) => modules.get(String(name)) }),
      EventEmitter: ExpoEmitter,
      NativeModule: class NativeModule extends ExpoEmitter {},
      SharedObject: ExpoSharedObject,
      SharedRef: class SharedRef extends ExpoSharedObject {},
      uuidv4: () => 'xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx'.replace(/x/g, hexDigit),
      getViewConfig: () => ({ validAttributes: {}, directEventTypes: {} }),
    },
  });
}
