type Work = () => void;

// Taken before the virtual ones replace them.
const realFrame = (globalThis as unknown as Partial<Window>).requestAnimationFrame?.bind(globalThis) ?? (() => 0);
const realTimeout = setTimeout.bind(globalThis);
export const realNow = performance.now.bind(performance);
const realPost = MessagePort.prototype.postMessage;
const { scheduler } = globalThis as unknown as { scheduler: { postTask(work: Work, options: object): Promise<void> } };
const realTask = scheduler.postTask.bind(scheduler);

const { addEventListener: listen, removeEventListener: unlisten } = EventTarget.prototype;

const TASK_SLOTS = 512;
const channel = new MessageChannel();
let slot: ((event: Event) => void) | undefined;
for (let index = 0; index < TASK_SLOTS; index++) channel.port1.addEventListener('message', (event) => slot?.(event));
channel.port1.start();

/**
 * Runs pieces of work inside one real task. The browser drains microtasks after each listener of an event, so each
 * piece behaves as a task of its own, yet no real frame can slip in between and add a layout. Resolves, still inside
 * that task, with whether all of the work ran.
 */
export function runInOneTask(work: Iterator<Work>): Promise<boolean> {
  return new Promise((resolve) => {
    let used = 0;
    slot = (event) => {
      const next = ++used < TASK_SLOTS ? work.next() : undefined;
      if (next && !next.done) return next.value();
      event.stopImmediatePropagation();
      resolve(next !== undefined);
    };
    Reflect.apply(realPost, channel.port2, [null]);
  });
}

/** The same inside one real frame, where each piece gets an animation callback of its own. */
export function runInOneFrame(work: Iterator<Work>, slots: number): Promise<boolean> {
  return new Promise((resolve) => {
    let done = false;
    const step = (): void => {
      const next = done ? undefined : work.next();
      if (next && !next.done) next.value();
      else done = true;
    };
    for (let index = 0; index < slots; index++) realFrame(step);
    realFrame(() => resolve(done));
  });
}

export function nextRealFrame(): Promise<unknown> {
  hurryFrame();
  return new Promise(realFrame);
}

const unheard = (): void => undefined;

/**
 * Even with no frame limit, Chrome waits out a sixtieth of a second after a frame that changed nothing. The compositor must
 * be told of these listeners, which counts as a change and needs no style, layout or paint. A page that has its own of
 * both kinds is only slower.
 */
export function hurryFrame(): void {
  for (const type of ['pointerrawupdate', 'touchcancel']) {
    Reflect.apply(listen, globalThis, [type, unheard, { passive: true }]);
    Reflect.apply(unlisten, globalThis, [type, unheard]);
  }
}

/** Resolves once the browser has no more urgent task waiting. */
export function untilQuiet(): Promise<void> {
  return realTask(() => undefined, { priority: 'background' });
}

export function afterRealMs(delayMs: number): Promise<void> {
  return new Promise((resolve) => realTimeout(resolve, delayMs));
}
