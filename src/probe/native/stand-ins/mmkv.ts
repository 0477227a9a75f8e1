import { hostObject } from '../worklets/packing.js';
import type { StandIn } from './stand-in.js';

const DEFAULT_ID = 'mmkv.default';
const nothing = (): void => undefined;
const contents = new WeakMap<object, Map<string, unknown>>();

function storage(id: string, seed: object): object {
  const values = new Map<string, unknown>(Object.entries(seed));
  const listeners = new Set<(key: string) => void>();
  const changed = (key: string): void => listeners.forEach((listener) => listener(key));
  const typed = (type: string) => (key: string) => (typeof values.get(key) === type ? values.get(key) : undefined);
  const set = (key: string, value: unknown): void => changed((values.set(key, value), key));
  const remove = (key: string): boolean => values.delete(key) && (changed(key), true);
  const made = hostObject({
    id,
    set,
    getString: typed('string'),
    getNumber: typed('number'),
    getBoolean: typed('boolean'),
    getBuffer: typed('object'),
    contains: (key: string) => values.has(key),
    getAllKeys: () => [...values.keys()],
    remove,
    delete: remove,
    clearAll: () => [...values.keys()].forEach(remove),
    importAllFrom(other: object): number {
      const theirs = [...(contents.get(other) ?? [])];
      for (const [key, value] of theirs) values.set(key, value);
      return theirs.length;
    },
    addOnValueChangedListener: (listener: (key: string) => void) => (
      listeners.add(listener),
      { remove: () => listeners.delete(listener) }
    ),
    get length() {
      return values.size;
    },
    ...{ size: 0, byteSize: 0, isReadOnly: false, isEncrypted: false },
    ...{ trim: nothing, recrypt: nothing, encrypt: nothing, decrypt: nothing, checkContentChanged: nothing },
  });
  contents.set(made, values);
  return made;
}

/** Version 3 is a module, and version 4 one of Nitro's objects. */
export const mmkv: StandIn = ({ modules, hybrids, settings }) => {
  const opened = new Map<string, object>();
  const createMMKV = ({ id = DEFAULT_ID }: { id?: string }): object | undefined =>
    (opened.has(id) ? opened : opened.set(id, storage(id, settings.storage?.mmkv?.[id] ?? {}))).get(id);
  const context = { getBaseDirectory: () => '/mmkv', getAppGroupDirectory: nothing };
  modules.offer('MmkvCxx', () => ({ initialize: () => true, createMMKV }));
  modules.offer('MmkvPlatformContext', () => context);
  hybrids.set('MMKVPlatformContext', () => ({ ...context }));
  hybrids.set('MMKVFactory', () => ({
    defaultMMKVInstanceId: DEFAULT_ID,
    initializeMMKV: nothing,
    createMMKV,
    existsMMKV: (id: string) => opened.has(id) || id in (settings.storage?.mmkv ?? {}),
    deleteMMKV: (id: string) => opened.delete(id),
  }));
};
