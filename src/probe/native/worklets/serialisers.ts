import type { Members } from '../modules/registry.js';
import { oncePerRuntime, pack, refTo, unpack, type Global, type Packed } from './packing.js';
import { call, type UiThread } from './ui-thread.js';

const PLAIN = [
  'String',
  'Number',
  'Boolean',
  'BigInt',
  'Undefined',
  'HostObject',
  'ArrayBuffer',
  'Initializer',
  'Function',
  'NonWorkletFunction',
  'Synchronizable',
];

function constructed(name: string, ...args: unknown[]): Members {
  const packed = pack(args);
  return refTo((into) => Reflect.construct(into[name] as () => object, packed(into) as unknown[]));
}

/** The methods that pack each kind of value, under the names that Reanimated 3 and Worklets give them. */
export function serialisers(ui: UiThread): Members {
  const clone = (value: unknown, retain?: unknown, source?: unknown): Members =>
    refTo(pack(value, retain === true, source));
  const unpackers: unknown[] = [];
  return {
    ...Object.fromEntries(PLAIN.map((kind) => [`createSerializable${kind}`, (value: unknown) => clone(value)])),
    makeShareableClone: clone,
    createSerializable: clone,
    createSerializableObject: clone,
    createSerializableArray: clone,
    createSerializableWorklet: clone,
    createSerializableLEGACY: (value: unknown, source: unknown) => clone(value, false, source),
    createSerializableNull: () => clone(null),
    makeWeakSerializableRef: (held: unknown) => ({ held }),
    derefWeakSerializableRef: ({ held }: Members) => held,
    createSerializableTurboModuleLike(own: object, prototype: object) {
      const packed = pack(own);
      return refTo((into) => Object.setPrototypeOf(packed(into), prototype));
    },
    createSerializableMap: (keys: unknown[], values: unknown[]) =>
      constructed(
        'Map',
        keys.map((key, at) => [key, values[at]]),
      ),
    createSerializableSet: (values: unknown[]) => constructed('Set', values),
    createSerializableRegExp: (pattern: string, flags: string) => constructed('RegExp', pattern, flags),
    createSerializableError: (name: string, message: string, stack = '') =>
      refTo((into) => Object.assign(new into.Error(message), { name, stack })),
    createSerializableArrayBufferView: constructed,
    registerCustomSerializable: (_determine: unknown, _pack: unknown, unpacker: unknown, type: number) =>
      void (unpackers[type] = unpacker),
    createCustomSerializable: (data: unknown, type: number) =>
      refTo((into) => call(unpack(unpackers[type], into), unpack(data, into))),
    createShareable: (_host: number, initial: unknown, _now: boolean, decorateHost: unknown, decorateGuest: unknown) =>
      shareable(ui, initial, decorateHost, decorateGuest),
    ...synchronizables(),
  };
}

/** A value that lives on the UI runtime, as a shared value does since Reanimated 4.3. */
function shareable(ui: UiThread, initial: unknown, decorateHost: unknown, decorateGuest: unknown): Members {
  const host = oncePerRuntime((into) => {
    const held = Object.assign(new into.Object(), refTo(packed), {
      isHost: true,
      __shareableRef: true,
      value: unpack(initial, into),
    });
    return call(unpack(decorateHost, into), held) ?? held;
  });
  const packed: Packed = (into) =>
    into === globalThis
      ? call(into.__shareableGuestUnpacker, 2, refTo(packed), unpack(decorateGuest, into))
      : host(ui.runtime);
  return refTo(packed);
}

/** Values that every runtime reads and writes at once. With one thread, no lock is needed. */
function synchronizables(): Members {
  type Held = Members & { cell: { value: Packed } };
  const read = ({ cell }: Held): unknown => cell.value(globalThis as Global);
  const write = ({ cell }: Held, value: unknown): void => void (cell.value = pack(value));
  return {
    createSynchronizable(initial: unknown): Held {
      const cell = { value: pack(initial) };
      const handle = (): Held => Object.defineProperty(refTo(packed), 'cell', { value: cell }) as Held;
      const packed: Packed = (into) => {
        if (into === globalThis) return call(into.__synchronizableUnpacker, handle());
        const get = (): unknown => cell.value(into);
        const setBlocking = (next: unknown): void =>
          void (cell.value = pack(typeof next === 'function' ? next(get()) : next));
        const nothing = (): void => undefined;
        return Object.assign(handle(), {
          __synchronizableRef: true,
          getDirty: get,
          getBlocking: get,
          setBlocking,
          setDirty: setBlocking,
          lock: nothing,
          unlock: nothing,
        });
      };
      return handle();
    },
    synchronizableGetDirty: read,
    synchronizableGetBlocking: read,
    synchronizableSetBlocking: write,
    synchronizableSetDirty: write,
  };
}
