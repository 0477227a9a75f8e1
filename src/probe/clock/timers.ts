import type { VirtualClock } from './virtual-clock.js';

type Work = () => void;
type Callback = (...args: unknown[]) => void;

/** A task that always posts another, such as a polling loop, gets this many turns before the frame moves on. */
const MAX_POSTED_TASKS = 2000;
const IDLE_MS = 8;

/** Timers, animation frames and idle callbacks on a virtual clock. */
export class Timers {
  private readonly frameCallbacks = new Map<number, Callback>();
  private readonly idleCallbacks = new Map<number, Callback>();
  private nesting = 0;
  /** While it is set, tasks that are due wait for the next frame. */
  isPaused = false;

  constructor(private readonly clock: VirtualClock) {}

  get waitingForFrame(): number {
    return this.frameCallbacks.size + this.idleCallbacks.size;
  }

  get isAnimating(): boolean {
    return this.frameCallbacks.size > 0;
  }

  /** The callbacks of a frame's window, `scope`, stop when it is no longer `alive`. */
  install(scope: object = globalThis, alive?: () => boolean): void {
    const { clock, frameCallbacks, idleCallbacks } = this;
    const guarded = <T>(callback: T): T =>
      alive && typeof callback === 'function'
        ? (((...args: unknown[]) => alive() && callback(...args)) as T)
        : callback;
    const register = (callbacks: Map<number, Callback>) => (callback: Callback) => {
      const id = clock.nextId();
      callbacks.set(id, guarded(callback));
      return id;
    };
    Object.assign(scope, {
      setTimeout: (callback: unknown, delay?: unknown, ...args: unknown[]) =>
        this.start(guarded(callback), delay, args, false),
      setInterval: (callback: unknown, delay?: unknown, ...args: unknown[]) =>
        this.start(guarded(callback), delay, args, true),
      clearTimeout: (id: unknown) => clock.cancel(Number(id)),
      clearInterval: (id: unknown) => clock.cancel(Number(id)),
      requestAnimationFrame: register(frameCallbacks),
      cancelAnimationFrame: (id: number) => void frameCallbacks.delete(id),
      requestIdleCallback: register(idleCallbacks),
      cancelIdleCallback: (id: number) => void idleCallbacks.delete(id),
    });
  }

  /** Everything that is due, one piece at a time, so that the caller can let microtasks run in between. */
  *dueTasks(): Generator<Work> {
    for (let posted = 0; posted < MAX_POSTED_TASKS && !this.isPaused;) {
      const task = this.clock.takeDue();
      this.nesting = 0;
      if (!task) return;
      if (task.atMs === this.clock.frameMs) posted++;
      yield task.run;
    }
  }

  /** The animation callbacks that were asked for after this id was given out. */
  *frameCallbacksAfter(lastId: number): Generator<Work> {
    for (const [id, callback] of [...this.frameCallbacks])
      if (id > lastId && this.frameCallbacks.delete(id)) yield () => callback(this.clock.frameMs);
  }

  /** The rendering half of a frame: animation callbacks, then idle ones, and the tasks that each sets off. */
  *frameTasks(): Generator<Work> {
    const { clock } = this;
    const idle = { didTimeout: false, timeRemaining: () => Math.max(0, clock.frameMs + IDLE_MS - clock.read()) };
    yield* this.dueTasks();
    for (const [callbacks, argument] of [
      [this.frameCallbacks, clock.frameMs],
      [this.idleCallbacks, idle],
    ] as const) {
      for (const [id, callback] of [...callbacks]) if (callbacks.delete(id)) yield () => callback(argument);
      yield* this.dueTasks();
    }
  }

  private start(callback: unknown, delay: unknown, args: unknown[], repeats: boolean): number {
    const id = this.clock.nextId();
    const arm = (nesting: number): void => {
      // As in browsers, deeply nested timers wait 4 ms at least. Otherwise a chain of them would stop time.
      const delayMs = Math.max(Number(delay) | 0, nesting > 5 ? 4 : 0);
      const fire = (): void => {
        this.nesting = nesting + 1;
        if (repeats) arm(nesting + 1);
        if (typeof callback === 'function') callback(...args);
      };
      this.clock.schedule(this.clock.taskMs + delayMs, fire, id);
    };
    arm(this.nesting);
    return id;
  }
}
