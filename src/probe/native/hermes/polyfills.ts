import { QueuedPromise } from './promise.js';

type List = ArrayLike<unknown> & Iterable<unknown>;

/** The polyfills that the app has used, whose cost is not the real one. */
export const reached = new Set<string>();

const METHODS = {
  at(this: List, index: number): unknown {
    const whole = Math.trunc(index) || 0;
    return this[whole < 0 ? this.length + whole : whole];
  },
  toSorted(this: List, compare?: (a: unknown, b: unknown) => number): unknown[] {
    return [...this].sort(compare);
  },
  toReversed(this: List): unknown[] {
    return [...this].reverse();
  },
  toSpliced(this: List, ...args: [number, number]): unknown[] {
    const copy = [...this];
    copy.splice(...args);
    return copy;
  },
  with(this: List, index: number, value: unknown): unknown[] {
    const copy = [...this];
    copy[index < 0 ? copy.length + index : index] = value;
    return copy;
  },
};

function add(owner: object, name: string | symbol, value: unknown): void {
  if (!(name in owner)) Object.defineProperty(owner, name, { value, writable: true, configurable: true });
}

/** What V8 has and this Hermes lacks. The host's own calls are renamed to the `$` copies, and so are not noted. */
export function installPolyfills(): void {
  const typedArray = Object.getPrototypeOf(Uint8Array.prototype) as object;
  for (const [name, method] of Object.entries(METHODS))
    for (const owner of name === 'at' ? [Array.prototype, String.prototype, typedArray] : [Array.prototype]) {
      add(owner, `$${name}`, method);
      add(owner, name, function (this: unknown, ...args: unknown[]) {
        reached.add(`${name}()`);
        return Reflect.apply(method, this, args) as unknown;
      });
    }
  for (const name of ['asyncIterator', 'species', 'unscopables']) add(Symbol, name, Symbol(`Symbol.${name}`));
  const noting = (name: string, make: (self: object, ...args: unknown[]) => object, prototype: object): void => {
    function Made(this: object, ...args: unknown[]): object {
      reached.add(name);
      return make(this, ...args);
    }
    Made.prototype = prototype;
    add(globalThis, name, Made);
  };
  noting('WeakRef', (self, target) => Object.assign(self, { deref: () => target }), {});
  noting('FinalizationRegistry', (self) => self, { register: () => undefined, unregister: () => false });
  noting(
    'AggregateError',
    (self, errors, message = '') => Object.assign(self, { name: 'AggregateError', errors, message }),
    Object.create(Error.prototype) as object,
  );
  Object.defineProperty(QueuedPromise.prototype, Symbol.toStringTag, { value: 'Promise' });
  Object.assign(globalThis, { Promise: QueuedPromise });
  for (const name of ['setImmediate', 'createHeapSnapshot', 'loadSegment']) Reflect.deleteProperty(globalThis, name);
}
