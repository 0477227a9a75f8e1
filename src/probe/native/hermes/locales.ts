// Hermes leaves `Intl` and the locale methods to the phone, and its command-line VM has none. So V8's answers are used.
import type { IntlClasses } from './transcript.js';

type Method = (this: unknown, ...args: unknown[]) => unknown;
/** Stands between the app and one call. `key` says all that the answer depends on. */
export type Ask = (api: string, key: unknown[], real: () => unknown) => unknown;
export type Compare = (api: string, collator: unknown[], a: string, b: string, real: () => number) => number;

const METHODS: [owner: object, names: string[]][] = [
  [Number.prototype, ['toLocaleString']],
  [BigInt.prototype, ['toLocaleString']],
  [Date.prototype, ['toLocaleString', 'toLocaleDateString', 'toLocaleTimeString']],
  [String.prototype, ['toLocaleLowerCase', 'toLocaleUpperCase']],
];
// Taken before the count pass watches it.
const { stringify } = JSON;

/** JSON would make one thing of NaN and the infinities, and refuse a BigInt. */
export const keyOf = (key: unknown[]): string =>
  stringify(key, (_, value: unknown) =>
    typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value)) ? `${value}` : value,
  );

export function describeIntl(): IntlClasses {
  const classes = Object.getOwnPropertyNames(Intl).filter((name) => /^[A-Z]/.test(name));
  return Object.fromEntries(
    classes.map((name) => {
      const members = Object.entries(
        Object.getOwnPropertyDescriptors((Reflect.get(Intl, name) as { prototype: object }).prototype),
      );
      const named = (getter: boolean): string[] =>
        members.filter(([key, { get }]) => key !== 'constructor' && Boolean(get) === getter).map(([key]) => key);
      const isBound = (key: string): boolean => key === 'format' || key === 'compare';
      return [
        name,
        {
          methods: named(false),
          bound: named(true).filter(isBound),
          getters: named(true).filter((key) => !isBound(key)),
        },
      ];
    }),
  );
}

function define(owner: object, name: string, value: unknown): void {
  Object.defineProperty(owner, name, { value, writable: true, configurable: true });
}

/** Sends every locale call through `ask` or `compare`. Both engines get these same classes, so the app sees no difference. */
export function interposeLocales(classes: IntlClasses, ask: Ask, compare: Compare): void {
  const real = (globalThis as { Intl?: object }).Intl as Record<string, Method> | undefined;
  const made = new WeakMap<object, { args: unknown[]; real: () => object }>();
  const plain = (args: unknown[]): unknown[] =>
    args.map((each) => (made.has(Object(each) as object) ? String(each) : each));
  const intl = {};

  for (const [name, { methods, bound, getters }] of Object.entries(classes)) {
    const api = `Intl.${name}`;
    function Made(this: object | undefined, ...given: unknown[]): object {
      const [self, args] = [
        this instanceof Made ? this : (Object.create(Made.prototype as object) as object),
        plain(given),
      ];
      let instance: object | undefined;
      const entry = { args, real: () => (instance ??= Reflect.construct(real?.[name] as Method, args) as object) };
      ask(api, [name, args], () => void entry.real());
      made.set(self, entry);
      return self;
    }
    const use = (self: object, key: string, args?: unknown[]): unknown => {
      const entry = made.get(self);
      const answer = (): unknown => {
        const member: unknown = Reflect.get(entry?.real() ?? {}, key);
        const result: unknown = args ? Reflect.apply(member as Method, entry?.real(), args) : member;
        return key === 'segment' ? [...(result as unknown[])] : /^m..imize$/.test(key) ? String(result) : result;
      };
      if (key === 'compare')
        return compare(api, entry?.args ?? [], String(args?.[0]), String(args?.[1]), answer as () => number);
      const result = ask(api, [name, entry?.args, key, args], answer);
      return /^m..imize$/.test(key) ? Made.call(undefined, result) : result;
    };
    const prototype = Made.prototype as object;
    for (const key of methods)
      define(prototype, key, function (this: object, ...args: unknown[]) {
        return use(this, key, args);
      });
    for (const key of [...bound, ...getters])
      Object.defineProperty(prototype, key, {
        configurable: true,
        get(this: object) {
          return bound.includes(key) ? (...args: unknown[]) => use(this, key, args) : use(this, key);
        },
      });
    define(Made, 'supportedLocalesOf', (...args: unknown[]) =>
      ask(api, [name, 'supported', plain(args)], () =>
        Reflect.apply(Reflect.get(real?.[name] ?? {}, 'supportedLocalesOf') as Method, undefined, plain(args)),
      ),
    );
    define(intl, name, Made);
  }
  for (const name of ['getCanonicalLocales', 'supportedValuesOf'])
    define(intl, name, (...args: unknown[]) =>
      ask(`Intl.${name}`, [name, plain(args)], () => real?.[name]?.(...plain(args))),
    );
  define(globalThis, 'Intl', intl);

  for (const [owner, names] of METHODS)
    for (const name of names) {
      const original = Reflect.get(owner, name) as Method;
      define(owner, name, function (this: { valueOf(): unknown }, ...args: unknown[]) {
        return ask(name, [name, typeof this, this.valueOf(), plain(args)], () => original.apply(this, plain(args)));
      });
    }
  const localeCompare = String.prototype.localeCompare as Method;
  define(String.prototype, 'localeCompare', function (this: string, other: unknown, ...args: unknown[]) {
    return compare(
      'localeCompare',
      plain(args),
      String(this),
      String(other),
      () => localeCompare.call(this, other, ...plain(args)) as number,
    );
  });
}
