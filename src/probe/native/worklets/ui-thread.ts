import { seededRandom } from '../../../../server/random.js';
import type { HostOwner, Natives } from '../owner.js';
import { unpack, type Global } from './packing.js';

const [UI_RUNTIME, WORKER_RUNTIME] = [2, 3];

/** The runtimes that worklets run in: contexts of their own, on the app's clock, whose work is not the JavaScript thread's. */
export class UiThread {
  private readonly globals: Record<string, unknown> = {};
  private readonly runtimes: Global[] = [];
  private made: Global | undefined;
  private readonly waiting: (() => void)[] = [];

  constructor(
    private readonly owner: HostOwner,
    private readonly natives: Natives,
  ) {}

  get runtime(): Global {
    return (this.made ??= this.newRuntime('UI', UI_RUNTIME));
  }

  /** Gives every runtime some globals, whichever library made it first. */
  share(globals: Record<string, unknown>): void {
    for (const scope of [this.globals, ...this.runtimes]) Object.assign(scope, globals);
  }

  newRuntime(name: string, kind = WORKER_RUNTIME): Global {
    const { timers } = this.owner;
    const global = this.natives.newGlobal() as Global;
    const requestAnimationFrame = (callback: (timeMs: number) => void): number =>
      timers.requestAnimationFrame((timeMs) => this.run(() => callback(timeMs), global));
    global.Math.random = seededRandom(kind);
    this.runtimes.push(global);
    const jobs: (() => void)[] = [];
    return Object.assign(global, this.globals, {
      global,
      Date,
      performance: { now: () => this.owner.now() },
      requestAnimationFrame,
      __nativeRequestAnimationFrame: requestAnimationFrame,
      _scheduleTimeoutCallback: (delayMs: number, handle: number) =>
        timers.setTimeout(() => this.run(() => call(global.__runTimeoutCallback, handle), global), delayMs),
      _getTimerTimestamp: () => this.owner.now(),
      HermesInternal: { enqueueJob: (job: () => void) => void jobs.push(job) },
      __drainMicrotasks: () => drain(jobs),
      __DEV__: false,
      __RUNTIME_KIND: kind,
      __RUNTIME_NAME: name,
      _LABEL: name,
      _WORKLET: true,
    });
  }

  /** Calls a packed worklet now, after all that was scheduled before it. The arguments are copied. */
  call(worklet: unknown, args: unknown[] = [], runtime = this.runtime): unknown {
    return this.run(() => call(unpack(worklet, runtime), ...args.map((each) => unpack(each, runtime))), runtime);
  }

  schedule(work: () => void, runtime = this.runtime): void {
    this.waiting.push(() => {
      work();
      runMicrotasks(runtime);
    });
    this.owner.post(() => this.offThread(() => drain(this.waiting)));
  }

  run<T>(work: () => T, runtime = this.runtime): T {
    return this.offThread(() => {
      drain(this.waiting);
      const result = work();
      runMicrotasks(runtime);
      return result;
    });
  }

  private offThread<T>(work: () => T): T {
    return this.owner.offThread ? this.owner.offThread(work) : work();
  }
}

function drain(queue: (() => void)[]): void {
  for (let next = queue.shift(); next; next = queue.shift()) next();
}

/** Older versions keep a queue of their own, and newer ones use the engine's. */
function runMicrotasks(runtime: Global): void {
  call(runtime.__callMicrotasks ?? runtime.__drainMicrotasks);
}

/** Calls what is a function. */
export function call(callee: unknown, ...args: unknown[]): unknown {
  return typeof callee === 'function' ? callee(...args) : undefined;
}
