import type { VirtualClock } from '../../clock/virtual-clock.js';
import { patchCall, patchProperty, prototypeOf } from '../patch.js';

const OWN_ENTRIES = ['mark', 'measure'];
const A_TIME = /(Start|End|Time)$|^dom(Interactive|Complete|Loading)$|^duration$/;

/** The ways to wait for time, or to read it, that the platform has beside timers and dates. */
export function installPlatformTime(clock: VirtualClock, epochMs: () => number): void {
  const taskTime = { get: () => clock.taskMs };
  const stamps = new WeakMap<Event, number>();
  patchProperty(Event.prototype, 'timeStamp', {
    get: (_, __, event: Event) => stamps.get(event) ?? stamps.set(event, clock.taskMs).get(event),
  });
  patchProperty(prototypeOf('IntersectionObserverEntry'), 'time', taskTime);
  patchProperty(prototypeOf('BaseAudioContext'), 'currentTime', { get: () => clock.taskMs / 1000 });

  AbortSignal.timeout = (delayMs) => {
    const controller = new AbortController();
    clock.schedule(clock.taskMs + delayMs, () =>
      controller.abort(new DOMException('signal timed out', 'TimeoutError')),
    );
    return controller.signal;
  };

  const postTask = (work: () => unknown, { delay = 0, signal }: { delay?: number; signal?: AbortSignal } = {}) =>
    new Promise<void>((resolve, reject) => {
      clock.schedule(Math.max(clock.frameMs, clock.taskMs + delay), resolve);
      signal?.addEventListener('abort', () => reject(signal.reason));
      signal?.throwIfAborted();
    }).then(work);
  Object.assign(Reflect.get(globalThis, 'scheduler') as object, { postTask, yield: () => postTask(() => undefined) });

  installEntries(clock, epochMs);
}

/** The app's own marks and measures are in virtual time. Loading takes none, and no other entry is observed. */
function installEntries(clock: VirtualClock, epochMs: () => number): void {
  const marks = (call: (...args: unknown[]) => unknown, [name, options]: unknown[]): unknown =>
    call(name, { startTime: clock.read(), ...(options as object) });
  patchCall(Performance.prototype, 'mark', marks);
  patchCall(globalThis, 'PerformanceMark', marks);
  patchCall(Performance.prototype, 'measure', (call, [name, from, to]) => {
    const options = (typeof from === 'string' ? { start: from } : { ...(from as object) }) as PerformanceMeasureOptions;
    const end = to ?? options.end ?? (options.duration === undefined ? clock.read() : undefined);
    return call(name, { ...options, end });
  });

  const zeroUnlessOwn = {
    get: (read: () => unknown, _: unknown, entry: PerformanceEntry) =>
      OWN_ENTRIES.includes(entry.entryType) ? read() : 0,
  };
  const timesOf = (kind: string): [object | undefined, string][] =>
    Object.getOwnPropertyNames(prototypeOf(kind) ?? {})
      .filter((name) => A_TIME.test(name))
      .map((name) => [prototypeOf(kind), name]);
  for (const kind of ['PerformanceEntry', 'PerformanceResourceTiming', 'PerformanceNavigationTiming'])
    for (const [owner, name] of timesOf(kind)) patchProperty(owner, name, zeroUnlessOwn);
  for (const [owner, name] of timesOf('PerformanceTiming')) patchProperty(owner, name, { get: epochMs });

  patchCall(PerformanceObserver.prototype, 'observe', (observe, [options]) => {
    const { type, entryTypes = [] } = options as PerformanceObserverInit;
    const own = entryTypes.filter((each) => OWN_ENTRIES.includes(each));
    if (OWN_ENTRIES.includes(type ?? '')) observe(options);
    else if (own.length > 0) observe({ entryTypes: own });
  });
  for (const observer of ['PerformanceObserver', 'IntersectionObserver']) {
    patchCall(globalThis, observer, (make, [callback, ...rest]) => {
      const later = (...args: unknown[]): void =>
        void clock.post(() => Reflect.apply(callback as () => void, args[1], args));
      return make(typeof callback === 'function' ? later : callback, ...rest);
    });
  }
}
