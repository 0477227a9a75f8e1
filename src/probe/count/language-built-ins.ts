import type { BuiltInKind } from '../../core/run/replay-samples.js';
import type { BuiltInCounter } from './built-in-counter.js';

const FORMATTERS = [
  'NumberFormat',
  'DateTimeFormat',
  'Collator',
  'RelativeTimeFormat',
  'PluralRules',
  'ListFormat',
  'DisplayNames',
  'Segmenter',
];

/** A call on fewer items costs about as much as any other, and the probe's own lists stay out of the count. */
const MIN_ITEMS = 32;

const lengthOf = (value: unknown): number =>
  typeof value === 'string' || Array.isArray(value) || ArrayBuffer.isView(value)
    ? Number(Reflect.get(Object(value), 'length'))
    : 0;

/** Where a search begins. A parser goes through its buffer in many, each from where the last ended. */
const startOf = ([, from]: unknown[], list: unknown): number =>
  typeof from !== 'number' ? 0 : from < 0 ? Math.max(0, lengthOf(list) + from) : from;

// Taken before they are watched.
const { keys, getOwnPropertyDescriptor } = Object;

type Scope = typeof globalThis;

/** Counts the costly built-ins that every engine has. */
export function watchLanguage(counter: BuiltInCounter, scope: Scope = globalThis): void {
  const { JSON, RegExp } = scope;
  watchLocales(counter, scope);
  watchCollections(counter, scope);
  counter.watch(JSON, 'parse', ([text]) =>
    counter.add('json-bytes', 'JSON.parse', typeof text === 'string' ? text.length : 0),
  );
  counter.watch(JSON, 'stringify', (_, text) => counter.add('json-bytes', 'JSON.stringify', lengthOf(text)));
  counter.watch(scope, 'structuredClone', (_, copy) =>
    counter.add('cloned-values', 'structuredClone', valuesIn(copy), 200),
  );
  // `test`, `match`, `replace` and `split` all come through this once it is not the original.
  counter.watch(RegExp.prototype, 'exec', () => counter.add('pattern', 'a regular expression', 1, 499));
}

function watchLocales(counter: BuiltInCounter, { Intl, Number, BigInt, Date, String }: Scope): void {
  for (const name of FORMATTERS) {
    const { prototype } = Object(Reflect.get(Intl, name)) as { prototype?: object };
    for (const method of prototype ? ['format', 'formatToParts', 'formatRange'] : [])
      counter.watch(prototype ?? {}, method, () => counter.add('format', `Intl.${name}`, 1, 53));
    counter.watch(Intl, name, () => counter.add('intl', `Intl.${name}`));
  }
  const methods: [owner: object, names: string[], optionsAt: number][] = [
    [Number.prototype, ['toLocaleString'], 1],
    [BigInt.prototype, ['toLocaleString'], 1],
    [Date.prototype, ['toLocaleString', 'toLocaleDateString', 'toLocaleTimeString'], 1],
    [String.prototype, ['localeCompare', 'toLocaleLowerCase', 'toLocaleUpperCase'], 2],
  ];
  for (const [owner, names, optionsAt] of methods) {
    for (const name of names) {
      counter.watch(owner, name, (args) => {
        counter.add('locale', name);
        // V8 keeps the last formatter, unless the call has options.
        if (args[optionsAt] !== undefined) counter.add('locale-options', name);
      });
    }
  }
}

function watchCollections(counter: BuiltInCounter, { Array, Object, Uint8Array }: Scope): void {
  const sized = (
    kind: BuiltInKind,
    owner: object,
    names: string[],
    items: (args: unknown[], result: unknown, self: unknown) => number,
  ): void => {
    for (const name of names) {
      counter.watch(owner, name, (args, result, self) => {
        const size = counter.paused ? 0 : items(args, result, self);
        const amount = kind === 'sort-steps' ? size * Math.ceil(Math.log2(size)) : size;
        if (size >= MIN_ITEMS) counter.add(kind, owner === Object ? `Object.${name}` : name, amount, 4999);
      });
    }
  };
  for (const owner of [Array.prototype, Object.getPrototypeOf(Uint8Array.prototype) as object]) {
    sized('sort-steps', owner, ['sort', 'toSorted'], (_, sorted) => lengthOf(sorted));
    sized('array-items', owner, ['slice', 'concat', 'flat', 'reverse', 'toReversed'], (_, made) => lengthOf(made));
    sized('array-items', owner, ['lastIndexOf', 'join', 'unshift'], (_, __, self) => lengthOf(self));
    sized('array-items', owner, ['includes'], (args, _, self) => lengthOf(self) - startOf(args, self));
    sized(
      'array-items',
      owner,
      ['indexOf'],
      (args, at, self) => (at === -1 ? lengthOf(self) : Number(at)) - startOf(args, self),
    );
  }
  sized('object-keys', Object, ['keys', 'values', 'entries'], (_, list) => lengthOf(list));
  sized('object-keys', Object, ['fromEntries'], (_, made) => keys(Object(made) as object).length);
}

/** A clone has no getters or proxies, so walking it runs none of the app's code. */
function valuesIn(clone: unknown): number {
  const objects = new Set<unknown>([clone]);
  let values = 0;
  for (const object of objects) {
    if (typeof object !== 'object' || object === null || ArrayBuffer.isView(object)) continue;
    const held =
      object instanceof Map || object instanceof Set
        ? [...(object.values() as Iterable<unknown>)]
        : keys(object).map((key): unknown => getOwnPropertyDescriptor(object, key)?.value);
    values += held.length;
    for (const value of held) if (typeof value === 'object') objects.add(value);
  }
  return values + 1;
}
