import { QueuedPromise } from './promise.js';

type List = ArrayLike<unknown> & Iterable<unknown>;

/** The polyfills that the app has used, whose cost is not the real one. */
export const reached = new Set<string>();

/** `note` is told of each call. None of them allocates more than the engine's own would. */
const methods = (note: (name: string) => void): Record<string, unknown> => ({
  at(this: List, index: number): unknown {
    note('at()');
    const whole = Math.trunc(index) || 0;
    return this[whole < 0 ? this.length + whole : whole];
  },
  toSorted(this: unknown[], compare?: (a: unknown, b: unknown) => number): unknown[] {
    note('toSorted()');
    return this.slice().sort(compare);
  },
  toReversed(this: unknown[]): unknown[] {
    note('toReversed()');
    return this.slice().reverse();
  },
  toSpliced(this: unknown[], ...args: [number, number]): unknown[] {
    note('toSpliced()');
    const copy = this.slice();
    copy.splice(...args);
    return copy;
  },
  with(this: unknown[], index: number, value: unknown): unknown[] {
    note('with()');
    const copy = this.slice();
    copy[index < 0 ? copy.length + index : index] = value;
    return copy;
  },
});

/** A pattern with named groups is rewritten as a subclass, of which this VM's `matchAll` would make a plain copy. */
function keepGroupsInMatchAll(): void {
  const { matchAll } = String.prototype;
  const value = function (this: string, pattern: RegExp): Iterable<RegExpExecArray> {
    if (!(pattern instanceof RegExp) || !pattern.global || pattern.exec === RegExp.prototype.exec)
      return matchAll.call(this, pattern);
    reached.add('matchAll() with names');
    const [copy, found] = [
      new (pattern.constructor as RegExpConstructor)(pattern, pattern.flags),
      [] as RegExpExecArray[],
    ];
    copy.lastIndex = pattern.lastIndex;
    for (let match = copy.exec(this); match; match = copy.exec(this)) {
      found.push(match);
      if (match[0] === '') copy.lastIndex++;
    }
    return found.values();
  };
  Object.defineProperty(String.prototype, 'matchAll', { value });
}

function add(owner: object, name: string | symbol, value: unknown): void {
  if (!(name in owner)) Object.defineProperty(owner, name, { value, writable: true, configurable: true });
}

/** What V8 has and this Hermes lacks. The host's own calls are renamed to the `$` copies, and so are not noted. */
export function installPolyfills(): void {
  const typedArray = Object.getPrototypeOf(Uint8Array.prototype) as object;
  const hosts = methods(() => undefined);
  for (const [name, method] of Object.entries(methods(reached.add.bind(reached)))) {
    const others = name === 'at' ? [String.prototype, typedArray] : name === 'toSpliced' ? [] : [typedArray];
    for (const owner of [Array.prototype, ...others]) {
      add(owner, `$${name}`, hosts[name]);
      add(owner, name, method);
    }
  }
  keepGroupsInMatchAll();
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
