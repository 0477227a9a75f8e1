import type { Holds } from './holds.js';
import { afterRealMs } from './real-time.js';

const HISTORY_WAIT_MS = 500;

/** Makes the clock wait for the browser's asynchronous APIs. Scripts, styles and images are held by the harness. */
export function holdAsyncWork(holds: Holds): void {
  const realFetch = fetch.bind(window);
  const readBody = Response.prototype.arrayBuffer;

  // The whole body is read first, so that the app never sees it in chunks of varying size.
  async function fetchWhole(input: RequestInfo | URL, init?: RequestInit): Promise<Response> {
    const response = await realFetch(input, init);
    const empty = !response.body || [204, 205, 304].includes(response.status);
    if (empty || response.headers.get('content-type')?.includes('text/event-stream')) return response;
    const { url, redirected, type } = response;
    const whole = new Response(await readBody.call(response), response);
    return Object.defineProperties(whole, {
      url: { value: url },
      redirected: { value: redirected },
      type: { value: type },
    });
  }
  window.fetch = (input, init) =>
    holds.hold(`fetch ${input instanceof Request ? input.url : String(input)}`, fetchWhole(input, init));

  holds.holdCalls(Response.prototype, ['json', 'text', 'arrayBuffer', 'blob', 'bytes', 'formData']);
  holds.holdCalls(Blob.prototype, ['text', 'arrayBuffer', 'bytes']);
  holds.holdCalls(HTMLImageElement.prototype, ['decode']);
  holds.holdCalls(FontFace.prototype, ['load']);
  holds.holdCalls(Object.getPrototypeOf(document.fonts) as object, ['load']);
  holds.holdCalls(window, ['createImageBitmap']);
  holds.holdCalls(WebAssembly, ['compile', 'instantiate', 'compileStreaming', 'instantiateStreaming']);
  holds.holdCalls(crypto.subtle, [
    'digest',
    'encrypt',
    'decrypt',
    'sign',
    'verify',
    'importKey',
    'deriveKey',
    'deriveBits',
  ]);

  const awaitEvent = (target: EventTarget, types: string[]): Promise<unknown> =>
    new Promise((resolve) => types.forEach((type) => target.addEventListener(type, resolve, { once: true })));
  after(IDBFactory.prototype, 'open', (request) =>
    holds.hold('IndexedDB', awaitEvent(request, ['success', 'error', 'blocked'])),
  );
  after(IDBDatabase.prototype, 'transaction', (work) =>
    holds.hold('IndexedDB', awaitEvent(work, ['complete', 'abort'])),
  );
  for (const name of ['go', 'back', 'forward']) {
    after(History.prototype, name, () =>
      holds.hold('history', Promise.race([awaitEvent(window, ['popstate']), afterRealMs(HISTORY_WAIT_MS)])),
    );
  }
}

function after(owner: object, name: string, seen: (result: EventTarget) => unknown): void {
  const watched = new Proxy(Reflect.get(owner, name) as () => EventTarget, {
    apply(target, self, args) {
      const result = Reflect.apply(target, self, args) as EventTarget;
      seen(result);
      return result;
    },
  });
  Reflect.set(owner, name, watched);
}
