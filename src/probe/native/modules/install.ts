import type { HostOwner, HostSettings, Natives } from '../owner.js';
import { Blobs } from './blobs.js';
import { expoFetch } from './expo-fetch.js';
import { installExpo, standInAsExpo } from './expo.js';
import { standInForLibraries } from './libraries.js';
import { networking } from './networking.js';
import { standInForPlatform } from './platform.js';
import { configuredMembers, Modules } from './registry.js';
import { provideRuntime } from './runtime.js';
import { webSocketModule } from './web-socket.js';

/** Makes every native module available to the app. The user's stand-ins come last, so they replace ours. */
export function installModules(settings: HostSettings, owner: HostOwner, natives: Natives): Modules {
  const modules = new Modules();
  const blobs = new Blobs(natives);
  provideRuntime(modules, settings, owner);
  blobs.provide(modules);
  modules.provide('Networking', networking(settings, owner, natives, blobs));
  modules.provide('WebSocketModule', webSocketModule(owner));
  modules.provide('ExpoFetchModule', expoFetch(owner, natives));
  standInForPlatform(modules, settings, owner);
  standInForLibraries(modules, settings);
  installExpo(modules, settings);
  for (const [name, setting] of Object.entries(settings.standIns ?? {}))
    standInAsExpo(modules, name, configuredMembers(setting));
  Object.assign(globalThis, { nativeModuleProxy: new Proxy({}, { get: (_, name) => modules.get(String(name)) }) });
  return modules;
}
