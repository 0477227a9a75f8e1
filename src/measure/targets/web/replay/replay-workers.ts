import * as z from 'zod';
import { sum } from '../../../../analyse/stats/describe.js';
import type { FrameOrder, StreamEvent } from '../../../../probe/protocol.js';
import type { VirtualFeed } from '../../feed/virtual-feed.js';
import type { PageWorker, Workers } from '../workers.js';
import { workerFrameSchema, workerStatusSchema, type WorkerStatus } from './statuses.js';

/** What a pass does with each worker that is the app's own work. A service worker is more like its server. */
export interface WorkerHooks {
  /** Before its script runs. */
  prepare?(worker: PageWorker): Promise<unknown>[];
  /** When measuring begins, for those that run by then. */
  begin?(worker: PageWorker): Promise<void>;
  /** When it has ended, or the steps have. */
  end?(worker: PageWorker): Promise<void>;
}

/** Each thread numbers its own streams, and the feed has one range of numbers for each thread. The page's is the first. */
const STREAMS_PER_THREAD = 2 ** 20;

const IMPORT_CHECK_MS = 50;

export const threadOf = (streamId: number): number => Math.floor(streamId / STREAMS_PER_THREAD);

export const eventsOf = (thread: number, events: StreamEvent[]): StreamEvent[] =>
  events.filter(({ id }) => threadOf(id) === thread).map((event) => ({ ...event, id: event.id % STREAMS_PER_THREAD }));

/** Gives a page's workers their frames, one worker at a time and always in the same order. */
export class ReplayWorkers {
  /** Real time in their tasks, since measuring began. Undefined while there has been none but a service worker. */
  busyMs: number | undefined;
  private readonly known = new Map<PageWorker, { thread: number; status: WorkerStatus }>();
  private readonly closed = new WeakSet<PageWorker>();
  private threads = 0;
  private mailOfClosed = 0;

  constructor(
    private readonly workers: Workers,
    private readonly feed: VirtualFeed,
    private readonly hooks: WorkerHooks,
    private readonly releaseImports: () => void,
  ) {}

  get statuses(): WorkerStatus[] {
    return [...this.known.values()].map(({ status }) => status);
  }

  get mailOut(): number {
    return this.mailOfClosed + sum(this.statuses.map(({ mailOut }) => mailOut));
  }

  /** Whether one has started, or died, since they were last asked. */
  get changed(): boolean {
    return this.running.length !== this.known.size || this.running.some((worker) => !this.known.has(worker));
  }

  get hasService(): boolean {
    return this.running.some(({ isService }) => isService);
  }

  /** Asks each how it stands. */
  async refresh(): Promise<void> {
    for (const worker of new Set([...this.known.keys(), ...this.running]))
      await this.note(worker, await this.answerTo(worker.call(workerStatusSchema, 'settle')));
  }

  async frame({ events, ...order }: FrameOrder): Promise<FrameOrder['elsewhere']> {
    if (this.known.size === 0) return undefined;
    const did = { heard: false, drew: false };
    const ranked = [...this.known].sort(([, a], [, b]) => (a.status.rank < b.status.rank ? -1 : 1));
    for (const [worker, { thread }] of ranked) {
      const frame = await this.answerTo(
        worker.call(workerFrameSchema, 'frame', [{ ...order, events: eventsOf(thread, events) }]),
      );
      for (const request of frame?.requests ?? [])
        this.feed.hear({ ...request, id: request.id + thread * STREAMS_PER_THREAD });
      if (frame && !worker.isService) this.busyMs = (this.busyMs ?? 0) + frame.busyMs;
      did.heard ||= frame?.heard ?? false;
      did.drew ||= frame?.drew ?? false;
      await this.note(worker, frame);
    }
    return did;
  }

  async abandonHolds(): Promise<void> {
    for (const worker of this.running) await worker.call(z.unknown(), 'abandonHolds');
  }

  async begin(): Promise<void> {
    this.busyMs = undefined;
    for (const worker of this.running) if (!worker.isService) await this.hooks.begin?.(worker);
  }

  async end(): Promise<void> {
    for (const worker of this.running) await this.lastLook(worker);
  }

  private get running(): PageWorker[] {
    return this.workers.running.filter((worker) => !this.closed.has(worker));
  }

  /** A worker stands still while it imports a script, whose request looks like one of the page's and is held. */
  private answerTo<T>(call: Promise<T>): Promise<T> {
    const timer = setInterval(this.releaseImports, IMPORT_CHECK_MS);
    return call.finally(() => clearInterval(timer));
  }

  private async note(worker: PageWorker, status: WorkerStatus | undefined): Promise<void> {
    const { thread = ++this.threads, status: last } = this.known.get(worker) ?? {};
    if (status && !status.ended) return void this.known.set(worker, { thread, status });
    this.known.delete(worker);
    this.mailOfClosed += (status ?? last)?.mailOut ?? 0;
    this.feed.disconnect((id) => threadOf(id) === thread);
    await this.lastLook(worker);
    if (status) await worker.call(z.unknown(), 'close');
  }

  private async lastLook(worker: PageWorker): Promise<void> {
    this.closed.add(worker);
    if (!worker.isService && this.hooks.end) await worker.unlessGone(this.hooks.end(worker));
  }
}
