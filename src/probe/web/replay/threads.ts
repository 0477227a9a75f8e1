import { patchCall, prototypeOf } from '../patch.js';
import { watchChannels } from './channels.js';
import type { Word } from './mail.js';
import { afterRealMs } from './real-time.js';
import type { Realm } from './realm.js';

/** Stands between a worker's own name and its number, which the worker takes off again. */
export const RANK_MARK = '\u2063';
/** How many will hear a broadcast is not known, so it cannot be counted. */
const BROADCAST_MS = 30;

// Taken before they are watched.
const realPosts = ['Worker', 'MessagePort'].map(
  (name) => Reflect.get(prototypeOf(name) ?? {}, 'postMessage') as unknown,
);
const realPostToOwner: unknown = Reflect.get(globalThis, 'postMessage');

/** Says something to the probe at the other end. */
export function tell(to: EventTarget, word: Word): void {
  const post = to === (globalThis as unknown) ? realPostToOwner : realPosts[Number(to instanceof MessagePort)];
  Reflect.apply(post as () => void, to, [{ __cvBench: word }]);
}

/** Puts channels, and the messages of workers of every kind, in the replay's order. */
export function watchThreads(realm: Realm): void {
  const { mail, holds } = realm;
  const stopped = new WeakSet<object>();
  watchChannels(realm, stopped);

  patchCall(globalThis, 'BroadcastChannel', (make, args) => {
    const channel = make(...args) as BroadcastChannel;
    mail.watch(channel, { counted: false });
    return channel;
  });
  patchCall(BroadcastChannel.prototype, 'postMessage', (send, args) => {
    if (realm.hasThreads) holds.waitFor('a broadcast', afterRealMs(BROADCAST_MS));
    return send(...args);
  });

  /** The clock waits until the worker's script has run. */
  const awaitStart = (worker: AbstractWorker, url: unknown, listen: (hear: () => void) => void): void => {
    realm.hasThreads = true;
    const started = new Promise<void>((resolve) => {
      listen(resolve);
      worker.addEventListener('error', (event) => {
        if (event instanceof ErrorEvent) return;
        stopped.add(worker);
        resolve();
      });
    });
    holds.waitFor(`the worker ${String(url).replace(/^(blob|data):.*/s, 'made from a $1')}`, started);
  };
  patchCall(globalThis, 'Worker', (make, [url, options]) => {
    const given = options as WorkerOptions | undefined;
    const name = `${given?.name ?? ''}${RANK_MARK}${realm.nextRank()}`;
    const worker = make(url, { type: given?.type, credentials: given?.credentials, name }) as Worker;
    awaitStart(worker, url, (hear) => mail.watch(worker, { hear }));
    tell(worker, 'hello');
    return worker;
  });
  // The harness ends it, once it has read what the worker did.
  patchCall(prototypeOf('Worker'), 'terminate', (_, __, worker: Worker) => {
    mail.shut(worker);
    stopped.add(worker);
    tell(worker, 'end');
  });
  patchCall(globalThis, 'SharedWorker', (make, args) => {
    const worker = make(...args) as SharedWorker;
    awaitStart(worker, args[0], (hear) => mail.adopt(worker.port, hear));
    return worker;
  });

  const container = (navigator as Partial<Navigator>).serviceWorker;
  if (container) mail.watch(container);
  patchCall(prototypeOf('ServiceWorkerContainer'), 'register', (register, args) => {
    realm.hasThreads = true;
    const registered = register(...args) as Promise<ServiceWorkerRegistration>;
    holds.waitFor('the service worker', registered.then(untilInstalled));
    return registered;
  });
}

/** Resolves when it has come as far as it can by itself. */
function untilInstalled(registration: ServiceWorkerRegistration): Promise<void> {
  const worker = registration.installing ?? registration.waiting ?? registration.active;
  return new Promise((resolve) => {
    const check = (): void => {
      const state = worker?.state ?? 'redundant';
      if (state === 'activated' || state === 'redundant' || (state === 'installed' && registration.active)) resolve();
    };
    worker?.addEventListener('statechange', check);
    check();
  });
}
