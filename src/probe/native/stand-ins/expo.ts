import { ExpoEmitter, ExpoSharedObject } from '../modules/expo-emitter.js';
import type { StandIn } from './stand-in.js';

/** The `expo` global, through which Expo's libraries find their modules and views. */
export const expo: StandIn = ({ modules, settings: { installed, launchUrl, platform, expoConfig } }) => {
  const hexDigit = (): string => Math.floor(Math.random() * 16).toString(16);
  const uuid = (): string => 'xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx'.replace(/x/g, hexDigit);
  Object.assign(globalThis, {
    expo: {
      modules: new Proxy({}, { get: (_, name) => (typeof name === 'string' ? modules.get(name) : undefined) }),
      EventEmitter: ExpoEmitter,
      NativeModule: class NativeModule extends ExpoEmitter {},
      SharedObject: ExpoSharedObject,
      SharedRef: class SharedRef extends ExpoSharedObject {},
      uuidv4: uuid,
      getViewConfig: (module: string) => ({
        validAttributes: Object.fromEntries((installed?.viewProps[module] ?? []).map((prop) => [prop, true])),
        directEventTypes: {},
      }),
    },
  });

  // Up to SDK 54, the old way to reach modules is still asked what it has.
  modules.provide('NativeModulesProxy', undefined);
  modules.provide('NativeUnimoduleProxy', { viewManagersMetadata: {}, exportedMethods: {}, modulesConstants: {} });
  modules.offer('ExpoLinking', () => ({ getLinkingURL: () => launchUrl }));
  modules.offer('ExponentConstants', () => ({
    manifest: { scheme: launchUrl?.split(':')[0] ?? 'app', ...(expoConfig ?? { name: 'app', slug: 'app' }) },
    executionEnvironment: 'bare',
    sessionId: '00000000-0000-4000-8000-000000000000',
    statusBarHeight: 0,
    systemFonts: [],
    platform: { [platform]: {} },
  }));
  const { name = 'app', version = '1.0.0' } = (expoConfig ?? {}) as { name?: string; version?: string };
  modules.offer('ExpoApplication', () => ({
    applicationName: name,
    applicationId: 'app',
    nativeApplicationVersion: version,
    nativeBuildVersion: '1',
  }));
  modules.offer('ExpoSQLite', () => ({ defaultDatabaseDirectory: '/SQLite' }));
  modules.offer('ExpoCrypto', () => ({
    randomUUID: uuid,
    getRandomValues: (array: Uint8Array) => array.forEach((_, index) => (array[index] = Math.random() * 2 ** 31)),
  }));
};
