import type { Locator } from '../../core/scenario/steps.js';
import { installChance, installTime } from '../clock/time-and-chance.js';
import { Timers } from '../clock/timers.js';
import { VirtualClock } from '../clock/virtual-clock.js';
import { WorkCounter } from '../count/work-counter.js';
import type { FrameOrder, Scroll, StreamRequest } from '../protocol.js';
import { VirtualStreams } from '../virtual-streams.js';
import { appError } from './engine-globals.js';
import { NativeHost } from './host.js';
import type { AppError, Handshake, HostOwner, HostReply, HostRequest, HostSettings, Natives } from './owner.js';
import type { Drag } from './views/scrolling.js';
import { ViewScreen } from './views/view-screen.js';
import type { Point } from './views/view.js';
import { WorkletWork } from './worklets/worklet-work.js';

export interface ReplaySettings extends HostSettings {
  epochMs: number;
  seed: number;
  counting: boolean;
  /** Lets the collector take what only weak references hold, so that it is not taken for a leak. */
  weighing?: boolean;
  /** Keeps what another engine needs to replay it. */
  recording?: boolean;
  /** Has V8 compile nothing to machine code, so that its profile is nearer to Hermes's. */
  interpreted?: boolean;
}

export interface NativeFrameOrder extends FrameOrder {
  /** To fetches, by their ids. */
  replies: [number, HostReply][];
  /** No time passes: the app only responds to the input that it has just been given. */
  responding?: boolean | undefined;
}

/** What the app wants from outside, and what went wrong, since the last frame. */
export interface Outbox {
  requests: StreamRequest[];
  /** Of the sockets that were opened, by their ids. */
  handshakes: [number, Handshake][];
  fetches: [number, HostRequest][];
  errors: AppError[];
  /** The scripts of the worklets that were compiled. */
  worklets: string[];
}

/** When garbage is collected differs between replays, so nothing that the app can see may depend on it. */
function hideGarbageCollection(): void {
  const held: object[] = [];
  globalThis.WeakRef = class WeakRef<T extends WeakKey> extends globalThis.WeakRef<T> {
    constructor(target: T) {
      super(target);
      held.push({ target });
    }
  };
  FinalizationRegistry.prototype.register = () => undefined;
}

export type OrderName = keyof NativeReplay['orders'];

/** Owns a host on a virtual clock. */
export class NativeReplay {
  readonly host: NativeHost;
  readonly work: WorkCounter | undefined;
  readonly worklets: WorkletWork;
  readonly screen: ViewScreen | undefined;
  /** Set when the next frame brings a tap, a key or a link. */
  private inputDue = false;
  private isOffThread = false;
  readonly clock = new VirtualClock();
  private readonly timers = new Timers(this.clock);
  private readonly streams = new VirtualStreams(this.clock);
  private readonly handshakes: Outbox['handshakes'] = [];
  private readonly fetches: Outbox['fetches'] = [];
  private readonly awaitingReply = new Map<number, (reply: HostReply) => void>();
  private lastFetchId = 0;
  private readonly errors: AppError[] = [];
  private drag: Drag | undefined;

  constructor(
    settings: ReplaySettings,
    private readonly natives: Natives,
    private readonly runMicrotasks: () => void,
  ) {
    this.timers.install();
    this.work = settings.counting ? new WorkCounter() : undefined;
    this.worklets = new WorkletWork(natives, settings.counting);
    this.host = new NativeHost(settings, this.asOwner(), this.worklets.natives);
    this.screen = settings.counting ? new ViewScreen(this.host.tree) : undefined;
    const read = (api: string): number => {
      (this.isOffThread ? this.worklets : this.work)?.builtIns?.addClockRead(api);
      return this.clock.read();
    };
    installTime(read, () => settings.epochMs);
    installChance(settings.seed);
    if (!settings.weighing) hideGarbageCollection();
  }

  /** What a step can do between frames. */
  readonly orders = {
    tap: (locator: Locator): boolean => this.input().tap(locator),
    type: (text: string, isAnywhere = false): boolean => this.input().type(text, isAnywhere),
    touch: (locator: Locator, onto: Locator | null): Point | undefined =>
      this.input().touch(locator, onto ?? undefined),
    moveFinger: (by: Point): void => this.input().input.finger?.moveBy(by),
    liftFinger: (): void => this.input().input.finger?.lift(),
    openUrl: (url: string): void => this.input().openUrl(url),
    goBack: (): void => this.input().goBack(),
    beginScroll: (scroll: Scroll): void => void (this.drag = this.host.scroll(scroll)),
    endScroll: (): number => this.drag?.end() ?? 0,
  };

  /** Gives whether the bundle has the component. */
  start(component: string | null): boolean {
    let started = false;
    this.run(() => void (started = this.host.start(component ?? undefined)));
    return started;
  }

  /** Runs a piece of the app, and keeps what it throws. */
  run(task: () => void): void {
    try {
      task();
    } catch (error) {
      this.report(error, true);
    }
    this.runMicrotasks();
  }

  report(thrown: unknown, fatal: boolean): void {
    this.errors.push(appError(thrown, fatal));
  }

  frame({ timeMs, events, replies, scrollBy, responding }: NativeFrameOrder): void {
    const { clock, work } = this;
    if (responding) return this.respond();
    for (const [id, reply] of replies) {
      const respond = this.awaitingReply.get(id);
      this.awaitingReply.delete(id);
      clock.post(() => respond?.(reply));
    }
    clock.frameMs = timeMs;
    this.streams.deliver(events, 0);
    if (events.some(({ type }) => type === 'message')) this.screen?.log.messagesCame(timeMs);
    for (const task of this.timers.dueTasks()) this.run(task);
    this.look(this.inputDue);
    this.inputDue = false;
    if (scrollBy !== undefined) {
      this.drag?.moveBy(scrollBy);
      if (work) work.afterScroll = true;
      for (const task of this.timers.dueTasks()) this.run(task);
      if (work) work.afterScroll = false;
      this.look(true);
    }
    for (const task of this.timers.frameTasks()) this.run(task);
    this.look(false);
  }

  takeOutbox(): Outbox {
    return {
      requests: this.streams.takeRequests(),
      handshakes: this.handshakes.splice(0),
      fetches: this.fetches.splice(0),
      errors: this.errors.splice(0),
      worklets: this.worklets.takeCompiled(),
    };
  }

  /** Runs the input's own events, and then tasks up to the first commit. A phone mounts that while the thread goes on. */
  private respond(): void {
    const { tree } = this.host;
    const { commits } = tree;
    let left = this.clock.due;
    for (const task of this.timers.dueTasks()) {
      this.run(task);
      if (--left <= 0 && tree.commits > commits) return;
    }
  }

  private offThread<T>(work: () => T): T {
    if (this.isOffThread) return work();
    const { spunMs } = this.clock;
    this.isOffThread = true;
    try {
      return this.natives.asWorklets(() => (this.work ? this.work.uncounted(work) : work()));
    } finally {
      this.isOffThread = false;
      // A worklet's busy-wait keeps nobody waiting for the JavaScript thread.
      this.clock.spunMs = spunMs;
    }
  }

  private input(): NativeHost {
    this.inputDue = true;
    return this.host;
  }

  private look(byInput: boolean): void {
    this.work?.uncounted(() => this.screen?.look(this.clock.frameMs, byInput));
  }

  private asOwner(): HostOwner {
    const { clock, streams } = this;
    return {
      timers: { setTimeout, setInterval, clearTimeout, clearInterval, requestAnimationFrame, cancelAnimationFrame },
      now: () => {
        if (this.isOffThread) this.worklets.builtIns?.addClockRead('performance.now');
        return clock.read();
      },
      post: (task) => void clock.post(task),
      openSocket: (url, receive, handshake) => {
        const id = streams.open(url, receive);
        if (handshake) this.handshakes.push([id, handshake]);
        return {
          send: (data) => streams.request({ id, type: 'send', data }),
          close: () => streams.request({ id, type: 'close' }),
        };
      },
      fetch: (request, respond) => {
        this.fetches.push([++this.lastFetchId, request]);
        this.awaitingReply.set(this.lastFetchId, respond);
      },
      report: (error) => void this.errors.push(error),
      offThread: (work) => this.offThread(work),
    };
  }
}
