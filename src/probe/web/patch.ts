/** The prototype of a class that only some kinds of global scope have. */
export function prototypeOf(name: string, scope: object = globalThis): object | undefined {
  return (Reflect.get(scope, name) as { prototype?: object } | undefined)?.prototype;
}

type Around = (original: (...args: unknown[]) => unknown, args: unknown[], self: never) => unknown;

function wrapped(target: unknown, around: Around): unknown {
  if (typeof target !== 'function') return undefined;
  return new Proxy(target, {
    apply: (_, self, args) => around((...given) => Reflect.apply(target, self, given), args, self as never),
    construct: (_, args, newTarget) =>
      around((...given) => Reflect.construct(target, given, newTarget), args, undefined as never) as object,
  });
}

/** Puts `around` in the place of a method or a constructor, where there is one. A proxy keeps its name and statics. */
export function patchCall(owner: object | undefined, name: string, around: Around): void {
  const patched = owner && wrapped(Reflect.get(owner, name), around);
  if (owner && patched) Reflect.set(owner, name, patched);
}

/** The same for an accessor. */
export function patchProperty(
  owner: object | undefined,
  name: string,
  { get, set }: { get?: Around; set?: Around },
): void {
  const descriptor = owner && Object.getOwnPropertyDescriptor(owner, name);
  if (!owner || !descriptor?.get) return;
  Object.defineProperty(owner, name, {
    ...descriptor,
    ...(get && { get: wrapped(descriptor.get, get) as never }),
    ...(set && { set: wrapped(descriptor.set, set) as never }),
  });
}
