import type { HostOwner, HostSettings, Natives } from '../owner.js';
import type { Blobs } from './blobs.js';
import { networking } from './networking.js';
import { standInForPlatform } from './platform.js';
import { Modules } from './registry.js';
import { provideRuntime } from './runtime.js';
import { webSocketModule } from './web-socket.js';

/** Makes React Native's own modules available to the app. */
export function installModules(settings: HostSettings, owner: HostOwner, natives: Natives, blobs: Blobs): Modules {
  const modules = new Modules(settings, owner);
  provideRuntime(modules, settings, owner);
  blobs.provide(modules);
  modules.provide('Networking', networking(settings, owner, natives, blobs));
  modules.provide('WebSocketModule', webSocketModule(owner));
  standInForPlatform(modules, settings, owner);
  const get = (_: object, name: string | symbol): unknown => (typeof name === 'string' ? modules.get(name) : undefined);
  Object.assign(globalThis, { nativeModuleProxy: new Proxy({}, { get }) });
  return modules;
}
