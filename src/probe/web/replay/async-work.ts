import { patchCall, prototypeOf } from '../patch.js';
import type { Holds } from './holds.js';
import { afterRealMs } from './real-time.js';

const HISTORY_WAIT_MS = 500;

export const BODY_READERS = ['json', 'text', 'arrayBuffer', 'blob', 'bytes', 'formData'];

const PROMISING: Record<string, string[]> = {
  Request: BODY_READERS,
  Blob: ['text', 'arrayBuffer', 'bytes'],
  HTMLImageElement: ['decode'],
  FontFace: ['load'],
  OffscreenCanvas: ['convertToBlob'],
  SubtleCrypto: 'digest encrypt decrypt sign verify importKey exportKey generateKey deriveKey deriveBits'.split(' '),
  CacheStorage: ['open', 'match', 'has', 'keys', 'delete'],
  Cache: ['match', 'matchAll', 'add', 'addAll', 'put', 'keys', 'delete'],
  CookieStore: ['get', 'getAll', 'set', 'delete'],
  StorageManager: ['estimate', 'persist', 'persisted', 'getDirectory'],
  FileSystemDirectoryHandle: ['getFileHandle', 'getDirectoryHandle', 'removeEntry'],
  FileSystemFileHandle: ['getFile', 'createWritable', 'createSyncAccessHandle'],
  FileSystemWritableFileStream: ['write', 'truncate', 'close'],
  Permissions: ['query'],
  ServiceWorkerContainer: ['getRegistration', 'getRegistrations'],
  ServiceWorkerRegistration: ['update', 'unregister'],
  Clients: ['get', 'matchAll', 'claim'],
};

const eventOf = (target: unknown, types: string[]): Promise<unknown> =>
  new Promise((resolve) =>
    types.forEach((type) => (target as EventTarget).addEventListener(type, resolve, { once: true })),
  );

/** Makes the clock wait for the browser's asynchronous APIs. Scripts, styles and images are held by the harness. */
export function holdAsyncWork(holds: Holds): void {
  for (const [owner, names] of Object.entries(PROMISING)) holds.holdCalls(prototypeOf(owner), names);
  if (typeof document !== 'undefined') holds.holdCalls(Object.getPrototypeOf(document.fonts) as object, ['load']);
  holds.holdCalls(globalThis, ['createImageBitmap']);
  holds.holdCalls(WebAssembly, ['compile', 'instantiate', 'compileStreaming', 'instantiateStreaming']);

  const awaits = (
    owner: string,
    names: string[],
    until: (result: unknown, self: unknown) => Promise<unknown>,
  ): void => {
    for (const name of names) {
      patchCall(prototypeOf(owner), name, (call, args, self) => {
        const result = call(...args);
        holds.waitFor(owner.replace(/^IDB.*/, 'IndexedDB'), until(result, self));
        return result;
      });
    }
  };
  awaits('IDBFactory', ['open', 'deleteDatabase'], (request) => eventOf(request, ['success', 'error', 'blocked']));
  awaits('IDBDatabase', ['transaction'], (work) => eventOf(work, ['complete', 'abort']));
  awaits('FileReader', ['readAsText', 'readAsArrayBuffer', 'readAsDataURL', 'readAsBinaryString'], (_, reader) =>
    eventOf(reader, ['loadend']),
  );
  awaits('History', ['go', 'back', 'forward'], () =>
    Promise.race([eventOf(globalThis, ['popstate']), afterRealMs(HISTORY_WAIT_MS)]),
  );
  patchCall(prototypeOf('HTMLCanvasElement'), 'toBlob', (call, [done, ...rest]) => {
    void holds.hold('toBlob', new Promise((resolve) => call(resolve, ...rest))).then(done as () => void);
  });
}
