import type { FrameOrder, ProbeSettings } from '../../protocol.js';
import { fold } from '../../screen/digest.js';
import { Canvases } from '../canvases.js';
import { patchCall, prototypeOf } from '../patch.js';
import { afterRealMs, realNow, runInOneTask, untilQuiet } from './real-time.js';
import { Realm } from './realm.js';
import { takeOver } from './take-over.js';
import { RANK_MARK, tell } from './threads.js';

/** In one frame. An endless chain of them must still let the worker rest. */
const MAX_EARLY_TIMERS = 2000;

/** Installs the probe of the replay passes in a worker of any kind, and returns what the harness may call. */
export function install(settings: ProbeSettings): object {
  const scope = globalThis as unknown as EventTarget & { name?: string; close(): void };
  const isService = prototypeOf('FetchEvent') !== undefined;
  const [name = '', rank = `~${location.pathname.replace(/^http.*/, '')}${name}`] = (scope.name ?? '').split(RANK_MARK);
  if (!isService) Object.defineProperty(scope, 'name', { value: name, writable: true, configurable: true });

  const realm = new Realm(settings, rank, isService);
  const { work, mail, timers } = realm;
  const canvases = work && new Canvases(work.builtIns);
  const realClose = isService ? undefined : scope.close.bind(scope);
  /** The URLs of the requests that a service worker has taken on and not yet answered. */
  const answering: string[] = [];
  let [ended, heard] = [false, false];
  realm.heard = () => void (heard = true);
  canvases?.watch(globalThis);
  takeOver(realm, fold(settings.seed, rank));
  if (settings.fromStartup) work?.start();

  mail.watch(scope, { hear: (word) => (word === 'end' ? void (ended = true) : tell(scope, 'ready')) });
  scope.addEventListener('connect', (event) => {
    for (const port of (event as MessageEvent).ports) {
      mail.adopt(port);
      tell(port, 'ready');
    }
  });
  patchCall(scope, 'close', () => void (ended = true));
  patchCall(prototypeOf('FetchEvent'), 'respondWith', (respond, [answer], { request }: { request: Request }) => {
    respond(answer);
    answering.push(request.url);
    const done = (): void => void answering.splice(answering.indexOf(request.url), 1);
    Promise.resolve(answer).then(done, done);
  });

  // Workbox yields to a timer after each file that it caches, and a page waits for all that with its clock still.
  let earlyTimers = 0;
  if (isService)
    patchCall(scope, 'setTimeout', (start, args) => {
      if (!(Number(args[1]) > 0) && earlyTimers++ < MAX_EARLY_TIMERS)
        realm.holds.waitFor(
          'a timer',
          afterRealMs(0).then(() => {
            for (const task of timers.dueTasks()) task();
          }),
        );
      return start(...args);
    });

  const status = (): object => ({ ...realm.status(), rank, ended, answering });
  let busyMs = 0;
  /** A task's microtasks have run by the time the next is asked for. */
  function* timed(tasks: Iterable<() => void>): Generator<() => void> {
    for (const task of tasks) {
      if (ended) return;
      const fromMs = realNow();
      yield task;
      busyMs += realNow() - fromMs;
    }
  }

  return {
    abandonHolds: () => realm.holds.abandon(),
    start: () => work?.start(),
    stop: () => work?.stop().builtIns ?? [],
    close: () => realClose?.(),
    settle: () => untilQuiet().then(status),

    async frame(order: FrameOrder): Promise<object> {
      realm.beginFrame(order);
      earlyTimers = 0;
      heard = order.events.some(({ type }) => type === 'message');
      [busyMs, mail.decodingMs] = [mail.decodingMs, 0];
      for (const tasks = timed(order.again ? timers.dueTasks() : timers.frameTasks()); !(await runInOneTask(tasks)););
      await untilQuiet();
      return {
        ...status(),
        requests: realm.streams.takeRequests(),
        busyMs,
        heard,
        drew: canvases?.takeDrawn() ?? false,
      };
    },
  };
}
