import { emptyAnswer } from '../modules/empty-answers.js';
import { hostObject } from '../worklets/packing.js';
import type { StandIn } from './stand-in.js';

/** Nitro's modules are objects that it makes by name. One with no stand-in of its own answers as its spec says. */
export const nitro: StandIn = ({ modules, hybrids, owner, ui, settings }) => {
  const made = new WeakSet<object>();
  const specs = settings.installed?.hybrids ?? {};
  const isHybridObject = (value: object): boolean => made.has(value);
  const proxy = hostObject({
    buildType: 'release',
    createHybridObject(name: string): object {
      modules.called.add(name);
      const spec = specs[name];
      const own =
        (name in (settings.standIns ?? {}) ? modules.get(name) : hybrids.get(name)?.()) ??
        (spec && emptyAnswer(spec, owner));
      const object = (own ?? modules.watched(name, {})) as object;
      if (!made.has(object)) made.add(hostObject(Object.assign(object, { name, dispose: () => undefined })));
      return object;
    },
    hasHybridObject: (name: string) => hybrids.has(name) || name in specs,
    getAllHybridObjectNames: () => Object.keys(specs),
    box: (object: object) => hostObject({ unbox: () => object }),
    isHybridObject,
    hasNativeState: isHybridObject,
    updateMemorySize: (object: object) => object,
  });
  modules.offer('NitroModules', () => ({
    install(): void {
      Object.assign(globalThis, { NitroModulesProxy: proxy });
      ui.share({ NitroModulesProxy: proxy });
    },
  }));
};
