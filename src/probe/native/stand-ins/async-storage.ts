import { later } from '../modules/empty-answers.js';
import type { StandIn } from './stand-in.js';

type Pair = [key: string, value: string];
type Done = (error: null, result?: unknown) => void;
interface Entry {
  key: string;
  value: string;
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function merged(old: unknown, changes: unknown): unknown {
  if (!isObject(old) || !isObject(changes)) return changes;
  return {
    ...old,
    ...Object.fromEntries(Object.entries(changes).map(([key, value]) => [key, merged(old[key], value)])),
  };
}

/** Versions 1 and 2 have one store. Version 3 has named ones too, which all begin with the seed. */
export const asyncStorage: StandIn = ({ modules, owner, settings }) => {
  const stores = new Map<string | undefined, Map<string, string>>();
  const store = (name?: string): Map<string, string> =>
    stores.get(name) ??
    stores.set(name, new Map(Object.entries(settings.storage?.asyncStorage ?? {}))).get(name) ??
    new Map();
  const legacy = {
    multiGet: (keys: string[]) => keys.map((key) => [key, store().get(key) ?? null]),
    multiSet: (pairs: Pair[]) => pairs.forEach(([key, value]) => store().set(key, value)),
    multiRemove: (keys: string[]) => keys.forEach((key) => store().delete(key)),
    multiMerge: (pairs: Pair[]) =>
      pairs.forEach(([key, value]) =>
        store().set(key, JSON.stringify(merged(JSON.parse(store().get(key) ?? 'null'), JSON.parse(value)))),
      ),
    getAllKeys: () => [...store().keys()],
    clear: () => store().clear(),
  };
  const named = {
    getValues: (name: string, keys: string[]) => keys.map((key) => ({ key, value: store(name).get(key) ?? null })),
    setValues: (name: string, entries: Entry[]) => (
      entries.forEach(({ key, value }) => store(name).set(key, value)),
      entries
    ),
    removeValues: (name: string, keys: string[]) => keys.forEach((key) => store(name).delete(key)),
    getKeys: (name: string) => [...store(name).keys()],
    clearStorage: (name: string) => store(name).clear(),
    ...Object.fromEntries(Object.entries(legacy).map(([name, method]) => [`legacy_${name}`, method])),
  };
  const wrapped = (methods: object, answer: (result: unknown, args: unknown[]) => unknown) => () =>
    Object.fromEntries(
      Object.entries(methods).map(([name, method]) => [
        name,
        (...args: unknown[]) => answer(Reflect.apply(method, undefined, args), args),
      ]),
    );
  modules.offer(
    'RNCAsyncStorage',
    wrapped(legacy, (result, args) => owner.post(() => (args.at(-1) as Done)(null, result))),
  );
  modules.offer(
    'RNAsyncStorage',
    wrapped(named, (result) => later(owner, result)),
  );
};
