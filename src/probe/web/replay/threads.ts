import { patchCall, patchProperty, prototypeOf } from '../patch.js';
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
const realClone = structuredClone.bind(globalThis);
const realPostToOwner: unknown = Reflect.get(globalThis, 'postMessage');

/** Says something to the probe at the other end. */
export function tell(to: EventTarget, word: Word): void {
  const post = to === (globalThis as unknown) ? realPostToOwner : realPosts[Number(to instanceof MessagePort)];
  Reflect.apply(post as () => void, to, [{ __cvBench: word }]);
}

/** Puts channels, and the messages of workers of every kind, in the replay's order. */
export function watchThreads(realm: Realm): void {
  const { clock, mail, holds } = realm;
  const ends = new WeakMap<MessagePort, { peer: MessagePort; posted: number; started: boolean }>();
  const stopped = new WeakSet<object>();

  const post = (send: (...args: unknown[]) => unknown, args: unknown[], self: object): void => {
    send(...args);
    if (!stopped.has(self)) mail.out++;
    const transfer =
      (Array.isArray(args[1]) ? args[1] : (args[1] as StructuredSerializeOptions | undefined)?.transfer) ?? [];
    for (const item of transfer) {
      const stays = ends.get(item as MessagePort)?.peer;
      const end = stays && ends.get(stays);
      if (!stays || !end || mail.knows(stays)) continue;
      mail.watch(stays, { open: end.started });
      mail.out += end.posted;
    }
  };
  for (const name of ['Worker', 'ServiceWorker', 'Client']) patchCall(prototypeOf(name), 'postMessage', post);
  if (prototypeOf('DedicatedWorkerGlobalScope'))
    patchCall(globalThis, 'postMessage', (send, args) => post(send, args, {}));

  patchCall(globalThis, 'MessageChannel', (make) => {
    const channel = make() as MessageChannel;
    const { port1, port2 } = channel;
    ends.set(port1, { peer: port2, posted: 0, started: false }).set(port2, { peer: port1, posted: 0, started: false });
    for (const port of [port1, port2]) mail.listenFirst(port);
    return channel;
  });
  const start = (call: (...args: unknown[]) => unknown, args: unknown[], port: MessagePort): unknown => {
    Object.assign(ends.get(port) ?? {}, { started: true });
    mail.open(port);
    return call(...args);
  };
  patchCall(MessagePort.prototype, 'start', start);
  patchProperty(MessagePort.prototype, 'onmessage', { set: start });
  // React's scheduler runs on a channel whose ends are both here.
  patchCall(MessagePort.prototype, 'postMessage', (send, args, port: MessagePort) => {
    if (mail.knows(port)) return post(send, args, port);
    const end = ends.get(port);
    if (end?.peer.onmessage && !args[1] && !realm.answersAtOnce) {
      const data = typeof args[0] === 'object' && args[0] !== null ? realClone(args[0]) : args[0];
      return void clock.post(() => end.peer.dispatchEvent(new MessageEvent('message', { data })));
    }
    if (end && !ends.get(end.peer)?.started) end.posted++;
    return send(...args);
  });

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
