import { emptyAnswer } from '../modules/empty-answers.js';
import type { Members } from '../modules/registry.js';
import { hostObject } from '../worklets/packing.js';
import { skiaGeometry } from './skia-geometry.js';
import type { StandIn } from './stand-in.js';

/** Skia draws nothing. Its objects have the methods that its types declare, and its React renderer runs and is counted. */
export const skia: StandIn = ({ modules, owner, ui, settings }) => {
  const prototypes = new Map<string, object>();

  function prototypeOf(type: string): object {
    const shape = settings.installed?.skia[type];
    const prototype: Members = { dispose: () => undefined };
    for (const [key, member] of Object.entries(shape && 'members' in shape ? shape.members : {})) {
      const chains = member.kind === 'function' && member.returns.kind === 'named' && member.returns.name === type;
      if (chains) {
        prototype[key] = function (this: object) {
          return this;
        };
      } else if (member.kind === 'named') {
        // On first use, since the types refer to each other.
        let made: object | undefined;
        Object.defineProperty(prototype, key, { get: () => (made ??= make(member.name)), configurable: true });
      } else prototype[key] = emptyAnswer(member, owner, make);
    }
    const own = Object.getOwnPropertyDescriptors({ __typename__: type.replace(/^Sk/, ''), ...behaviour[type] });
    prototypes.set(type, Object.defineProperties(prototype, own));
    return prototype;
  }

  function make(type: string, own: object = {}): object {
    return hostObject(Object.assign(Object.create(prototypes.get(type) ?? prototypeOf(type)) as object, own));
  }

  const behaviour = skiaGeometry(make);
  modules.offer('RNSkiaModule', () => ({
    install() {
      const SkiaViewApi = hostObject({
        setJsiProperty: () => undefined,
        requestRedraw: () => undefined,
        size: () => ({ width: 0, height: 0 }),
        makeImageSnapshot: () => make('SkImage'),
        makeImageSnapshotAsync: () => Promise.resolve(make('SkImage')),
      });
      const globals = { SkiaApi: make('Skia'), SkiaViewApi };
      Object.assign(globalThis, globals);
      ui.share(globals);
      return true;
    },
  }));
};
