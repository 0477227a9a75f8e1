import { decode, encode } from '../../../core/scenario/encoded-values.js';

interface KeyPaths {
  keyPath?: string | undefined;
  keyPathArray?: string[] | undefined;
}

interface Store extends KeyPaths {
  name: string;
  autoIncrement: boolean;
  records: Partial<Record<'key' | 'keyEncoded' | 'value' | 'valueEncoded', unknown>>[];
  indexes: (KeyPaths & IDBIndexParameters & { name: string })[];
}

/** One origin's part of Playwright's storage state. */
interface OriginState {
  origin: string;
  localStorage: { name: string; value: string }[];
  indexedDB: { name: string; version: number; stores: Store[] }[];
}

const resultOf = <T>(request: IDBRequest<T>): Promise<T> =>
  new Promise((resolve, reject) =>
    Object.assign(request, { onsuccess: () => resolve(request.result), onerror: () => reject(request.error) }),
  );

export async function restore(state: OriginState): Promise<void> {
  for (const { name, value } of state.localStorage) localStorage.setItem(name, value);
  for (const { name, version, stores } of state.indexedDB) {
    const opening = indexedDB.open(name, version);
    opening.onupgradeneeded = () => stores.forEach((store) => fill(opening.result, store));
    (await resultOf(opening)).close();
  }
}

function fill(database: IDBDatabase, { name, autoIncrement, keyPath, keyPathArray, indexes, records }: Store): void {
  const store = database.createObjectStore(name, { autoIncrement, keyPath: keyPathArray ?? keyPath ?? null });
  for (const index of indexes) store.createIndex(index.name, index.keyPathArray ?? index.keyPath ?? '', index);
  for (const record of records) {
    const [key, value] = (['key', 'value'] as const).map((part) =>
      record[`${part}Encoded`] === undefined ? record[part] : decode(record[`${part}Encoded`]),
    );
    store.put(value, store.keyPath === null ? (key as IDBValidKey) : undefined);
  }
}

const pathsOf = ({ keyPath }: { keyPath: string | string[] | null }): KeyPaths =>
  Array.isArray(keyPath) ? { keyPathArray: keyPath } : { keyPath: keyPath ?? undefined };

export async function save(): Promise<OriginState> {
  const databases: OriginState['indexedDB'] = [];
  for (const { name = '' } of await indexedDB.databases()) {
    const database = await resultOf(indexedDB.open(name));
    const stores = await Promise.all(
      [...database.objectStoreNames].map((each) => read(database.transaction(each).objectStore(each))),
    );
    databases.push({ name, version: database.version, stores });
    database.close();
  }
  const items = Object.entries<string>(localStorage).map(([name, value]) => ({ name, value }));
  return { origin: location.origin, localStorage: items, indexedDB: databases };
}

async function read(store: IDBObjectStore): Promise<Store> {
  const indexes = [...store.indexNames]
    .map((name) => store.index(name))
    .map((index) => ({ name: index.name, unique: index.unique, multiEntry: index.multiEntry, ...pathsOf(index) }));
  const [keys, values] = await Promise.all([resultOf(store.getAllKeys()), resultOf<unknown[]>(store.getAll())]);
  const records = values.map((value, index) => ({ keyEncoded: encode(keys[index]), valueEncoded: encode(value) }));
  return { name: store.name, autoIncrement: store.autoIncrement, ...pathsOf(store), indexes, records };
}
