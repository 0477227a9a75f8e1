import { PACE_HEADER } from '../../protocol.js';
import { patchCall } from '../patch.js';
import { request, type Arrival } from './arrivals.js';
import { BODY_READERS } from './async-work.js';
import type { Realm } from './realm.js';

/** `fetch` on the virtual clock. */
export function installFetch(realm: Realm): void {
  /** For the bodies that come in pieces: when the last has. Until then the clock must not wait for a read of the whole. */
  const endings = new WeakMap<object, Promise<unknown>>();
  const passOn = (from: object | null, to: unknown[]): void => {
    const ending = from && endings.get(from);
    if (ending) for (const stream of to) endings.set(stream as object, ending);
  };

  function streamOf(
    play: Extract<Arrival['body'], (listener: never) => unknown>,
    signal: AbortSignal | null,
  ): ReadableStream {
    let [stop, ended] = [(): void => undefined, (): void => undefined];
    const ending = new Promise<void>((resolve) => (ended = resolve));
    const stream = new ReadableStream({
      start(controller) {
        const fail = (error: unknown): void => (stop(), controller.error(error), ended());
        stop = play({ chunk: (bytes) => controller.enqueue(bytes), end: () => (controller.close(), ended()), fail });
        signal?.addEventListener('abort', () => fail(signal.reason));
      },
      cancel: () => (stop(), ended()),
    });
    endings.set(stream, ending);
    return stream;
  }

  function responseOf({ head, body }: Arrival, signal: AbortSignal | null): Response {
    if (body === null) return head;
    const { url, redirected, type, status, statusText } = head;
    const headers = [...head.headers].filter(([name]) => name !== PACE_HEADER);
    const response = new Response(typeof body === 'function' ? streamOf(body, signal) : body, {
      // A constructed response takes no other.
      status: Math.min(status, 599),
      statusText,
      headers,
    });
    const facts = Object.entries({ url, redirected, type, status }).map(([name, value]) => [name, { value }]);
    return Object.defineProperties(response, Object.fromEntries(facts) as PropertyDescriptorMap);
  }

  patchCall(globalThis, 'fetch', (_, args) => {
    const [input, init] = args as Parameters<typeof fetch>;
    const signal = init?.signal ?? (input instanceof Request ? input.signal : null);
    return new Promise((resolve, reject) => {
      const abort = (): void => reject(signal?.reason);
      signal?.addEventListener('abort', abort);
      request(realm, input, init)
        .then((arrival) => responseOf(arrival, signal))
        .then(resolve, reject)
        .finally(() => signal?.removeEventListener('abort', abort))
        .catch(reject);
    });
  });

  for (const name of BODY_READERS) {
    patchCall(Response.prototype, name, (read, _, { body }: Response) => {
      const [ending, reading] = [body && endings.get(body), read() as Promise<unknown>];
      if (!ending) return realm.holds.hold(name, reading);
      reading.catch(() => undefined);
      return ending.then(() => realm.holds.hold(name, reading));
    });
  }
  patchCall(Response.prototype, 'clone', (clone, _, response: Response) => {
    const [before, copy] = [response.body, clone() as Response];
    passOn(before, [response.body, copy.body]);
    return Object.defineProperties(copy, Object.getOwnPropertyDescriptors(response));
  });
  for (const name of ['pipeThrough', 'tee']) {
    patchCall(ReadableStream.prototype, name, (call, args, stream: ReadableStream) => {
      const made = call(...args);
      passOn(stream, [made].flat());
      return made;
    });
  }
}
