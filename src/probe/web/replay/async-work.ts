import { patchCall, prototypeOf } from '../patch.js';
import type { Holds } from './holds.js';
import { afterRealMs } from './real-time.js';

const HISTORY_WAIT_MS = 500;
/** Chrome's own pieces are of chance sizes, up to four times this. */
const BLOB_PIECE_BYTES = 512 * 1024;

export const BODY_READERS = ['json', 'text', 'arrayBuffer', 'blob', 'bytes', 'formData'];

const PROMISING: Record<string, string[]> = {
  Request: BODY_READERS,
  Blob: ['text', 'arrayBuffer', 'bytes'],
  HTMLImageElement: ['decode'],
  FontFace: ['load'],
  OffscreenCanvas: ['convertToBlob'],
  SubtleCrypto:
    'digest encrypt decrypt sign verify importKey exportKey generateKey deriveKey deriveBits wrapKey unwrapKey'.split(
      ' ',
    ),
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
  IDBFactory: ['databases'],
  LockManager: ['query'],
  CSSStyleSheet: ['replace'],
  ImageDecoder: ['decode'],
  OfflineAudioContext: ['startRendering'],
  Worklet: ['addModule'],
  MediaDevices: ['enumerateDevices'],
  MediaCapabilities: ['decodingInfo', 'encodingInfo'],
  Navigator: ['getBattery'],
  NavigatorUAData: ['getHighEntropyValues'],
  GPU: ['requestAdapter'],
  GPUAdapter: ['requestDevice'],
  Clipboard: ['writeText', 'write'],
};

const readBlob = Blob.prototype.arrayBuffer;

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
  patchCall(prototypeOf('BaseAudioContext'), 'decodeAudioData', (call, [data, done, failed]) => {
    const decoded = call(data) as Promise<unknown>;
    // The callbacks have a promise of their own, since they do not count as handling a rejection.
    holds.hold('decodeAudioData', decoded).then(done as () => void, (failed ?? (() => undefined)) as () => void);
    return holds.hold('decodeAudioData', decoded);
  });
  // The pieces are not kept for the next frame: a held call may be reading them.
  patchCall(prototypeOf('Blob'), 'stream', (_, __, blob: Blob) => {
    const pull = async (stream: ReadableByteStreamController): Promise<void> => {
      const reading = readBlob.call(blob);
      holds.waitFor('a blob', reading);
      const bytes = await reading;
      for (let from = 0; from < bytes.byteLength; from += BLOB_PIECE_BYTES)
        stream.enqueue(new Uint8Array(bytes.slice(from, from + BLOB_PIECE_BYTES)));
      stream.close();
      stream.byobRequest?.respond(0);
    };
    return new ReadableStream({ type: 'bytes', pull });
  });
}
