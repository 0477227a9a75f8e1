import { setTimeout as sleep } from 'node:timers/promises';
import * as z from 'zod';
import { MeasureError } from '../../../../core/errors.js';
import type { Caveat } from '../../../../core/run/caveat.js';
import type { Mark } from '../../../../core/run/live-samples.js';
import { FRAME_MS } from '../../../../core/run/replay-samples.js';
import type { Locator } from '../../../../core/scenario/steps.js';
import type { FrameOrder, Scroll } from '../../../../probe/protocol.js';
import type { Spot } from '../../../../probe/spots.js';
import { requireTicks } from '../../feed/feed-window.js';
import { createSource } from '../../feed/source.js';
import { VirtualFeed } from '../../feed/virtual-feed.js';
import { framesIn, REPLAY_EPOCH_MS, type FrameHooks, type Repeated, type Replayed } from '../../replay/frame-hooks.js';
import { Timeline, type TickKind } from '../../replay/timeline.js';
import { PageDriver } from '../page-driver.js';
import { RequestRouter } from '../request-router.js';
import type { ServedApp } from '../served-app.js';
import { PageReplaced, type Tab } from '../tab.js';
import { Workers } from '../workers.js';
import { HeldRequests } from './held-requests.js';
import { preparePage } from './prepare-page.js';
import { eventsOf, ReplayWorkers, threadOf, type WorkerHooks } from './replay-workers.js';
import { RequestLog } from './request-log.js';
import { Settler } from './settler.js';
import { pageFrameSchema, pageStatusSchema, type PageStatus } from './statuses.js';
import { CORNER, drawOnly, sizeThatHolds, type Size } from './surface.js';

/** With these, a call to a worker and its answer take about 3 ms, and an endless exchange still lets time pass. */
const FURTHER_TURNS = 4;
const MAX_DOCUMENTS = 200;

/** Drives a page frame by frame on a virtual clock. */
export class ReplayDriver extends PageDriver {
  readonly workers: ReplayWorkers;
  override readonly timeline: Timeline;
  private readonly log: RequestLog;
  private readonly attached: Workers;
  private readonly feed: VirtualFeed;
  private readonly router: RequestRouter;
  private readonly requests: HeldRequests;
  private readonly settler: Settler;
  private readonly marks: Mark[] = [];
  /** How much of the page is drawn, where that is not all of it. */
  private drawn: Size | undefined;
  private isFrameNext = false;
  private frames = 0;
  private lastFrameAtMs = 0;
  private lastStatus: PageStatus | undefined;
  /** The frame count at which measuring began. */
  private measuredFrom: number | undefined;
  private stepsFrom: number | undefined;
  /** In the steps, how many documents we have let the page load. */
  private knownDocuments: number | undefined;

  constructor(
    tab: Tab,
    app: ServedApp,
    private readonly hooks: FrameHooks & { workers?: WorkerHooks },
  ) {
    super(tab, app);
    const { sockets, serverSentEvents } = app.routes;
    const isRouted = (url: string): boolean =>
      url.startsWith('ws') ? sockets.some((pattern) => new RegExp(pattern).test(url)) : serverSentEvents;
    this.feed = new VirtualFeed(createSource(app.scenario, app.url.origin, REPLAY_EPOCH_MS), isRouted);
    this.router = new RequestRouter(app, (request) => this.feed.respond(request));
    this.requests = new HeldRequests(tab, this.router, (url) => hooks.withholds?.(this.log.shortUrl(url)) ?? false);
    this.log = new RequestLog(app);
    this.timeline = new Timeline({
      isMet: async ({ locator, present, enabled }) =>
        (await this.acrossLoads(() => tab.call(z.boolean(), enabled ? 'hasEnabled' : 'has', [locator]))) === present,
      afterTick: hooks.afterTick,
    });
    this.attached = new Workers(tab);
    this.workers = new ReplayWorkers(
      this.attached,
      this.feed,
      hooks.workers ?? {},
      () => void this.requests.releaseUnannounced(),
    );
    const page = {
      settle: () => this.ask('settle'),
      status: () => this.ask('status'),
      abandonHolds: () => this.acrossLoads(() => tab.call(z.unknown(), 'abandonHolds')),
    };
    this.settler = new Settler(page, this.requests, this.workers);
    tab.cdp.on('Page.frameNavigated', ({ frame }) => {
      if (frame.parentId !== undefined) return;
      this.feed.disconnect((id) => threadOf(id) === 0);
      this.settler.pageLeft();
    });
  }

  /** Up to where the steps begin. */
  async open(counting: boolean): Promise<void> {
    await this.prepare(counting);
    await this.launch();
    await this.wait(this.app.scenario.warmUpSeconds);
  }

  async replay(counting: boolean): Promise<Replayed> {
    const { scenario } = this.app;
    await this.open(counting);
    this.feed.restart();
    await this.beginMeasuring();
    this.stepsFrom = this.frames;
    await this.tab.call(z.unknown(), 'beginSteps');
    await this.tab.callInLaterPages('start', 'beginSteps');
    this.knownDocuments = this.tab.documents;
    await this.hooks.beforeSteps?.();
    await this.runSteps();
    // So that the last step's effects are drawn, and there is always a frame.
    await this.frame();
    await this.end();
    if (!this.tab.survivesErrors) this.tab.requireNoErrors();
    requireTicks(
      scenario,
      this.feed.messages,
      this.feed.opened.map((url) => url.replace(/\?.*/, '')),
      this.measuredFrames * FRAME_MS,
    );
    return this.replayed();
  }

  /** Closes the timeline, also after a step that failed. */
  async end(): Promise<void> {
    await this.timeline.end();
    await this.tab.guard(this.log.weighed());
  }

  /** After `replay`, does the steps again. */
  async repeat(): Promise<Repeated> {
    const from = this.frames;
    if (this.app.scenario.tape) this.feed.restart();
    const isWhole = await this.steps.repeat(this.app.scenario.steps);
    await this.frame();
    return { seconds: (this.frames - from) / 60, isWhole };
  }

  /** The probe's totals, in a counted replay. */
  get tally(): Record<string, number> {
    return this.lastStatus?.tally ?? {};
  }

  get hadWorkers(): boolean {
    return this.attached.any;
  }

  replayed(): Replayed {
    const seconds = (this.frames - (this.stepsFrom ?? this.frames)) / 60;
    return { frames: this.measuredFrames, messages: this.feed.messages, marks: this.marks, seconds };
  }

  caveats(): Caveat[] {
    if (this.app.scenario.tape) for (const url of this.feed.refused) this.router.missing(url);
    const polls = this.requests.polls.places.map((url) => `the long poll ${url}, which is not on a tape`);
    const leaks = [...this.settler.leaks, ...this.requests.abandoned, ...polls].map(
      (what) =>
        `The replay cannot control the timing of ${what.replace(this.app.url.origin, '')}, so counts may differ between replays.`,
    );
    const silent = [...this.feed.unanswered].map(
      (url) =>
        `The stream ${url.replace(/\?.*/, '')} stays silent in replays. Route it to the feed with feed.route, or record a tape.`,
    );
    const notReplayed = [...leaks, ...silent].map((message): Caveat => ({ code: 'not-replayed', message }));
    return [...this.steps.caveats, ...this.router.caveats(), ...notReplayed];
  }

  until(locator: Locator, present: boolean): Promise<boolean> {
    return this.timeline.until({ locator, present }, framesIn(this.app.scenario.timeoutSeconds), () => {
      if (!this.tab.survivesErrors) this.tab.requireNoErrors({ exceptRejections: true });
      return this.frame();
    });
  }

  async wait(seconds: number): Promise<void> {
    for (let left = framesIn(seconds); left > 0; left--) await this.frame();
  }

  mark(name: string): Promise<void> {
    if (this.measuredFrom !== undefined) this.marks.push({ name, atMs: this.measuredFrames * FRAME_MS });
    return Promise.resolve();
  }

  async over(seconds: number, act: (share: number) => Promise<void>): Promise<void> {
    const frames = framesIn(seconds);
    for (let frame = 1; frame <= frames; frame++) {
      this.isFrameNext = true;
      await act(frame / frames).finally(() => (this.isFrameNext = false));
      await this.frame();
    }
  }

  async give(
    kind: TickKind,
    send: () => Promise<unknown>,
    then: 'settle' | 'respond' = kind === 'task' ? 'settle' : 'respond',
  ): Promise<void> {
    await this.timeline.begin(kind);
    await send();
    // As in real time, a move and what it sets off are drawn by one frame.
    if (!this.isFrameNext || kind !== 'task') await this.settle(await this.ask(then));
  }

  /** The compositor decides where a wheel event goes, and knows no listener outside what it draws. */
  async beforeWheel(spot: Spot): Promise<void> {
    const size = this.drawn && sizeThatHolds(this.drawn, spot);
    if (!size || size === this.drawn) return;
    this.drawn = size;
    await this.give('task', () => drawOnly(this.tab, size));
  }

  protected async moveScroller(scroll: Scroll, pxPerSecond: number, seconds: number): Promise<number> {
    await this.tab.call(z.unknown(), 'beginScroll', [scroll]);
    const frames = framesIn(seconds);
    for (let frame = 1; frame <= frames; frame++) await this.frame((pxPerSecond * seconds * frame) / frames);
    return this.tab.call(z.number(), 'endScroll');
  }

  protected async load(url: string): Promise<void> {
    const navigate = async (): Promise<void> => {
      await this.tab.load(url);
      // The page's scripts are still held, so none of their work is missed.
      if (this.app.scenario.includeStartup) await this.beginMeasuring();
    };
    await this.give('first', navigate, 'settle');
  }

  private async prepare(counting: boolean): Promise<void> {
    const { tab, app, log, requests, attached } = this;
    this.drawn = counting ? undefined : CORNER;
    await preparePage({ tab, app, log, requests, attached }, counting, {
      state: () => ({ startMs: this.frames * FRAME_MS, isMeasuring: this.measuredFrom !== undefined }),
      prepare: (worker) => this.hooks.workers?.prepare?.(worker) ?? [],
    });
  }

  private get measuredFrames(): number {
    return this.frames - (this.measuredFrom ?? this.frames);
  }

  private async beginMeasuring(): Promise<void> {
    if (this.measuredFrom !== undefined) return;
    this.measuredFrom = this.frames;
    if (!this.app.scenario.includeStartup) await this.workers.begin();
    await this.hooks.begin();
  }

  private async frame(scrollBy?: number): Promise<void> {
    const measuring = this.measuredFrom !== undefined;
    await this.timeline.begin('frame');
    if (measuring) await this.hooks.beforeFrame?.();
    if (this.settler.inRealTime) await sleep(Math.max(0, this.lastFrameAtMs + FRAME_MS - performance.now()));
    this.lastFrameAtMs = performance.now();
    this.requests.beginFrame();
    const timeMs = (++this.frames * 1000) / 60;
    const { places } = this.requests.polls;
    const order: FrameOrder = {
      timeMs,
      events: this.feed.advanceTo(timeMs),
      polls: places.length > 0 ? places : undefined,
    };
    await this.turn(order, scrollBy);
    const hasMail = (): boolean => [this.lastStatus, ...this.workers.statuses].some((status) => status?.hasMail);
    for (let left = FURTHER_TURNS; left > 0 && hasMail(); left--)
      await this.turn({ ...order, events: [], again: true });
    if (measuring) await this.hooks.afterFrame?.(this.measuredFrames);
  }

  /** The workers go first, so that the page has in the same turn what they pass on. */
  private async turn(order: FrameOrder, scrollBy?: number): Promise<void> {
    const elsewhere = await this.workers.frame(order);
    if (elsewhere && this.lastStatus) await this.settler.settle(this.lastStatus);

    const { documents } = this.tab;
    const { requests, longestTaskMs, ...status } = await this.acrossLoads(() => {
      const events = this.tab.documents === documents ? eventsOf(0, order.events) : [];
      return this.tab.call(pageFrameSchema, 'frame', [{ ...order, events, scrollBy, elsewhere }]);
    });
    for (const request of requests) this.feed.hear(request);
    this.timeline.noteLongestTask(longestTaskMs);
    await this.settle(this.note(status));
  }

  /** What a frame or an input has asked for comes after its paint, so it is a tick of its own. */
  private async settle(status: PageStatus): Promise<void> {
    if (this.log.hasFresh || !status.loaded) await this.timeline.begin('task');
    await this.settleWithin(status);
  }

  private async settleWithin(status: PageStatus): Promise<void> {
    await this.settler.settle(status);
    this.timeline.noteRequests(this.log.take());
    if ((this.knownDocuments ?? this.tab.documents) !== this.tab.documents) throw new PageReplaced();
    if (this.lastStatus?.isLeaving) await this.leave();
  }

  private async leave(): Promise<void> {
    const { tab, timeline } = this;
    if (tab.documents > MAX_DOCUMENTS)
      throw new MeasureError(
        `The steps loaded over ${MAX_DOCUMENTS} pages, so nothing was measured. Look for a loop of redirects.`,
      );
    await timeline.end();
    await this.hooks.beforeLeaving?.();
    timeline.noteLoad();
    await timeline.begin('task');
    if (!(await tab.leaveBy(() => tab.call(z.unknown(), 'leave')))) {
      await tab.call(z.unknown(), 'stay');
      await this.hooks.afterStaying?.();
    }
    this.knownDocuments = tab.documents;
    await this.settleWithin(await this.ask('settle'));
  }

  private note(status: PageStatus): PageStatus {
    this.timeline.noteSpun(status.spunMs);
    return (this.lastStatus = status);
  }

  private async ask(method: 'settle' | 'respond' | 'status'): Promise<PageStatus> {
    return this.note(await this.acrossLoads(() => this.tab.call(pageStatusSchema, method)));
  }
}
