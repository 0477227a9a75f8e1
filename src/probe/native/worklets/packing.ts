// How values cross between the JavaScript thread and the runtimes that worklets run in.
import { WORKLET_URL } from '../../protocol.js';
import { isShadowNode } from '../views/view.js';

export type Global = typeof globalThis & Record<string, unknown>;
/** Makes a value anew in a runtime. */
export type Packed = (into: Global) => unknown;
type Fields = Record<string, unknown>;

const PACKED = Symbol('packed');
/** The libraries take an object for a native one when it claims to have this key. */
const HOST_KEY = 'REANIMATED_MAGIC_KEY';
const compiled = new WeakMap<Global, Map<unknown, (...args: unknown[]) => unknown>>();
const hostFunctions = new WeakSet<object>();

/** Marks an object as a native one, which every runtime shares and none copies. */
export function hostObject<T extends object>(object: T): T {
  for (const { value } of Object.values(Object.getOwnPropertyDescriptors(object)))
    if (typeof value === 'function') hostFunction(value as object);
  return Object.defineProperty(object, HOST_KEY, { value: true });
}

/** Marks a function as a native one, which every runtime may call. */
export function hostFunction<T extends object>(method: T): T {
  hostFunctions.add(method);
  return method;
}

/** The handle that a library holds in place of a packed value. */
export function refTo(packed: Packed): Fields {
  return { __serializableRef: true, [PACKED]: packed };
}

export function unpack(value: unknown, into: Global): unknown {
  return pack(value)(into);
}

export function oncePerRuntime(packed: Packed): Packed {
  const made = new Map<Global, unknown>();
  return (into) => (made.has(into) ? made : made.set(into, packed(into))).get(into);
}

/** Takes a copy now. The parts of `value` may be handles. `source` is the object that it was copied from. */
export function pack(value: unknown, retain = false, source?: unknown): Packed {
  if ((typeof value !== 'object' && typeof value !== 'function') || value === null) return () => value;
  const known = Reflect.get(value, PACKED) as Packed | undefined;
  if (known) return known;
  if (source && PACKED in Object(source)) return pack(source);
  if (isShadowNode(source)) return () => source;
  if (HOST_KEY in value || isShadowNode(value)) return () => value;
  if (typeof value === 'function' && !('__workletHash' in value)) return remoteFunction(value);
  if ('__init' in value) return oncePerRuntime(initialised(fields(value)));
  const packed = '__workletHash' in value ? worklet(fields(value)) : (builtIn(value) ?? fields(value));
  return retain ? oncePerRuntime(packed) : packed;
}

function fields(value: object): Packed {
  const entries = Object.entries(value).map(([key, each]) => [key, pack(each)] as const);
  return (into) => {
    const copy = new into.Object() as Fields;
    for (const [key, packed] of entries) copy[key] = packed(into);
    return copy;
  };
}

function builtIn(value: object): Packed | undefined {
  if (Array.isArray(value)) {
    const items = value.map((item) => pack(item));
    return (into) => into.Array.from(items, (item) => item?.(into));
  }
  if (Object.prototype.toString.call(value) !== '[object ArrayBuffer]') return undefined;
  const bytes = new Uint8Array((value as ArrayBuffer).slice(0));
  return (into) => new into.Uint8Array(bytes).buffer;
}

function initialised(packed: Packed): Packed {
  return (into) => (packed(into) as { __init(): unknown }).__init();
}

/** A worklet's code is a string in the bundle, and becomes a script of its own. */
function worklet(packed: Packed): Packed {
  return (into) => {
    const self = packed(into) as { __workletHash: number; __initData: { code: string }; _recur?: unknown };
    const known = compiled.get(into) ?? new Map<unknown, (...args: unknown[]) => unknown>();
    const code =
      known.get(self.__workletHash) ??
      (into.eval(`(${self.__initData.code}\n)\n//# sourceURL=${WORKLET_URL}${self.__workletHash}\n`) as () => unknown);
    compiled.set(into, known.set(self.__workletHash, code));
    return (self._recur = code.bind(self));
  };
}

/** Another runtime can only have it called back, unless it is a native one. */
function remoteFunction(original: object): Packed {
  const packed: Packed = (into) => {
    if (into === globalThis) return original;
    const call = (...args: unknown[]): unknown => {
      if (hostFunctions.has(original)) return Reflect.apply(original as () => unknown, undefined, args);
      const { name } = original as () => unknown;
      throw new Error(
        `A worklet called the plain function ${name || 'that it was given'}, which crashes the app on a phone. Mark that with 'worklet', or call it through scheduleOnRN or runOnJS.`,
      );
    };
    return Object.assign(call, { __remoteFunction: refTo(packed), [PACKED]: packed });
  };
  return packed;
}
