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

/** Has a function's time and allocations taken for the host's. */
export type AsHost = <A, B, C, D, T>(work: (a: A, b: B, c: C, d: D) => T) => (a: A, b?: B, c?: C, d?: D) => T;

const GIVES_LOCALE = ['maximize', 'minimize'];

/**
 * Sends every locale call through `ask` or `compare`. Both engines get these same classes, so the app sees no difference.
 * What the app calls only hands its arguments to the host, with no rest parameter, which would allocate in its name.
 */
export function interposeLocales(
  classes: IntlClasses,
  ask: Ask,
  compare: Compare,
  asHost = ((work) => work) as AsHost,
): void {
  const real = (globalThis as { Intl?: object }).Intl as Record<string, Method> | undefined;
  const made = new WeakMap<object, { args: unknown[]; real: () => object; bound: Method }>();
  const plain = (...args: unknown[]): unknown[] => {
    while (args.length > 0 && args[args.length - 1] === undefined) args.pop();
    return args.map((each) => (made.has(Object(each) as object) ? String(each) : each));
  };
  const intl = {};

  for (const [name, { methods, bound, getters }] of Object.entries(classes)) {
    const api = `Intl.${name}`;
    const make = asHost((given: unknown, first: unknown, second: unknown): object => {
      const self = given instanceof Made ? (given as object) : (Object.create(Made.prototype as object) as object);
      const args = plain(first, second);
      let instance: object | undefined;
      const entry = {
        args,
        real: () => (instance ??= Reflect.construct(real?.[name] as Method, args) as object),
        // A class has one such getter at most.
        bound: (a: unknown, b: unknown) => use(self, bound[0] ?? '', a, b),
      };
      ask(api, [name, args], () => void entry.real());
      made.set(self, entry);
      return self;
    });
    function Made(this: unknown, first: unknown, second: unknown): object {
      return make(this, first, second);
    }
    const use = asHost((self: object, key: string, first: unknown, second: unknown): unknown => {
      const [entry, args] = [made.get(self), plain(first, second)];
      const answer = (): unknown => {
        const member: unknown = Reflect.get(entry?.real() ?? {}, key);
        const result: unknown = getters.includes(key) ? member : Reflect.apply(member as Method, entry?.real(), args);
        return key === 'segment' ? [...(result as unknown[])] : GIVES_LOCALE.includes(key) ? String(result) : result;
      };
      if (key === 'compare')
        return compare(api, entry?.args ?? [], String(first), String(second), answer as () => number);
      const result = ask(api, [name, entry?.args, key, args], answer);
      return GIVES_LOCALE.includes(key) ? make(undefined, result) : result;
    });
    const prototype = Made.prototype as object;
    for (const key of methods)
      define(prototype, key, function (this: object, first: unknown, second: unknown) {
        return use(this, key, first, second);
      });
    for (const key of [...bound, ...getters]) {
      const isBound = bound.includes(key);
      Object.defineProperty(prototype, key, {
        configurable: true,
        get(this: object) {
          return isBound ? made.get(this)?.bound : use(this, key);
        },
      });
    }
    const supported = (locales: unknown, options: unknown): unknown =>
      ask(api, [name, 'supported', plain(locales, options)], () =>
        Reflect.apply(
          Reflect.get(real?.[name] ?? {}, 'supportedLocalesOf') as Method,
          undefined,
          plain(locales, options),
        ),
      );
    define(Made, 'supportedLocalesOf', asHost(supported));
    define(intl, name, Made);
  }
  for (const name of ['getCanonicalLocales', 'supportedValuesOf'])
    define(
      intl,
      name,
      asHost((given: unknown) => ask(`Intl.${name}`, [name, plain(given)], () => real?.[name]?.(...plain(given)))),
    );
  define(globalThis, 'Intl', intl);

  for (const [owner, names] of METHODS)
    for (const name of names) {
      const original = Reflect.get(owner, name) as Method;
      const call = asHost((self: { valueOf(): unknown }, locales: unknown, options: unknown) => {
        const args = plain(locales, options);
        return ask(name, [name, typeof self, self.valueOf(), args], () => original.apply(self, args));
      });
      define(owner, name, function (this: object, locales: unknown, options: unknown) {
        return call(this, locales, options);
      });
    }
  const localeCompare = String.prototype.localeCompare as Method;
  const order = asHost((self: unknown, other: unknown, locales: unknown, options: unknown) => {
    const args = plain(locales, options);
    return compare(
      'localeCompare',
      args,
      String(self),
      String(other),
      () => localeCompare.call(self, other, ...args) as number,
    );
  });
  define(
    String.prototype,
    'localeCompare',
    function (this: unknown, other: unknown, locales: unknown, options: unknown) {
      return order(this, other, locales, options);
    },
  );
}
