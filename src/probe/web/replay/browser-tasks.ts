import type { VirtualClock } from '../../clock/virtual-clock.js';

/** Moves the browser's own ways to queue work onto the virtual clock. `leak` is told of those that cannot be moved. */
export function queueBrowserTasks(clock: VirtualClock, leak: (what: string) => void): void {
  queueChannelMessages(clock);

  window.IntersectionObserver = class IntersectionObserver extends window.IntersectionObserver {
    constructor(callback: IntersectionObserverCallback, options?: IntersectionObserverInit) {
      super((entries, observer) => void clock.post(() => callback.call(observer, entries, observer)), options);
    }
  };

  const postTask = (work: () => unknown, { delay = 0 } = {}): Promise<unknown> =>
    new Promise<void>((resolve) => clock.schedule(Math.max(clock.frameMs, clock.taskMs + delay), resolve)).then(work);
  Object.assign(Reflect.get(window, 'scheduler') as object, { postTask, yield: () => postTask(() => undefined) });

  // Entries describe real time, which a replay does not have.
  PerformanceObserver.prototype.observe = () => undefined;
  Object.defineProperty(Event.prototype, 'timeStamp', { get: () => clock.taskMs, configurable: true });

  window.Worker = new Proxy(Worker, {
    construct(target, args, newTarget) {
      leak(`the worker ${String(args[0])}`);
      return Reflect.construct(target, args, newTarget) as Worker;
    },
  });
}

/** React's scheduler runs on a channel. A port that was handed to a worker has no handler here, and stays real. */
function queueChannelMessages(clock: VirtualClock): void {
  const peers = new WeakMap<MessagePort, MessagePort>();
  const realPost = MessagePort.prototype.postMessage;
  window.MessageChannel = class MessageChannel extends window.MessageChannel {
    constructor() {
      super();
      peers.set(this.port1, this.port2).set(this.port2, this.port1);
    }
  };
  MessagePort.prototype.postMessage = function (this: MessagePort, ...args: [data: unknown, transfer?: unknown]): void {
    const peer = peers.get(this);
    if (!peer?.onmessage || args[1]) return Reflect.apply(realPost, this, args) as undefined;
    clock.post(() => peer.dispatchEvent(new MessageEvent('message', { data: args[0] })));
  };
}
