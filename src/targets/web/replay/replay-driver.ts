import { setTimeout as sleep } from 'node:timers/promises';
import * as z from 'zod';
import type { FrameOrder, Scroll } from '../../../probe/protocol.js';
import type { Caveat } from '../../../run/caveat.js';
import type { Mark } from '../../../run/live-samples.js';
import { FRAME_MS } from '../../../run/replay-samples.js';
import type { Locator } from '../../../scenario/steps.js';
import { requireTicks } from '../../feed/feed-window.js';
import { createSource } from '../../feed/source.js';
import { streamRequestsSchema, VirtualFeed } from '../../feed/virtual-feed.js';
import { framesIn, REPLAY_EPOCH_MS, type FrameHooks, type Replayed } from '../../replay/frame-hooks.js';
import { PageDriver } from '../page-driver.js';
import { RequestRouter, setCookies } from '../requests.js';
import type { ServedApp } from '../served-app.js';
import type { Tab } from '../tab.js';
import { HeldRequests } from './held-requests.js';
import { drawCornerOnly } from './surface.js';

const statusSchema = z.object({ loaded: z.boolean(), waitingFor: z.array(z.string()), leaks: z.array(z.string()) });
const frameSchema = statusSchema.extend({ requests: streamRequestsSchema });
type Status = z.infer<typeof statusSchema>;

const HOLD_LIMIT_MS = 3000;

/** Drives a page frame by frame on a virtual clock. */
export class ReplayDriver extends PageDriver {
  private readonly feed: VirtualFeed;
  private readonly router: RequestRouter;
  private readonly requests: HeldRequests;
  private readonly leaks = new Set<string>();
  private readonly marks: Mark[] = [];
  private frames = 0;
  /** The frame count at which measuring began. */
  private measuredFrom: number | undefined;
  private stepsFrom: number | undefined;

  constructor(
    tab: Tab,
    app: ServedApp,
    private readonly hooks: FrameHooks,
  ) {
    super(tab, app);
    const { sockets, serverSentEvents } = app.routes;
    const isRouted = (url: string): boolean =>
      url.startsWith('ws') ? sockets.some((pattern) => new RegExp(pattern).test(url)) : serverSentEvents;
    this.feed = new VirtualFeed(createSource(app.scenario, app.url.origin, REPLAY_EPOCH_MS), isRouted);
    this.router = new RequestRouter(tab, app, (request) => this.feed.respond(request));
    this.requests = new HeldRequests(tab, this.router);
    tab.cdp.on('Page.frameNavigated', ({ frame }) => frame.parentId === undefined && this.feed.disconnect());
  }

  async replay(counting: boolean): Promise<Replayed> {
    const { tab, app } = this;
    const { scenario } = app;
    await Promise.all([
      this.requests.start(),
      setCookies(tab, app),
      // A picture of the screen would resize it and back, which adds to the style counts.
      counting || drawCornerOnly(tab, scenario),
      tab.cdp.send('Animation.setPlaybackRate', { playbackRate: 0 }),
      tab.installProbe('replay', {
        routes: app.routes,
        epochMs: REPLAY_EPOCH_MS,
        seed: scenario.feed?.seed ?? 1,
        counting,
        fromStartup: scenario.includeStartup,
      }),
    ]);
    await this.launch();
    await this.wait(scenario.warmUpSeconds);
    this.feed.restart();
    await this.beginMeasuring();
    this.stepsFrom = this.frames;
    await this.hooks.beforeSteps?.();
    await this.runSteps();
    // So that the last step's effects are drawn, and there is always a frame.
    await this.frame();
    if (!tab.survivesErrors) tab.requireNoErrors();
    requireTicks(
      scenario,
      this.feed.messages,
      this.feed.opened.map((url) => url.replace(/\?.*/, '')),
      this.measuredFrames * FRAME_MS,
    );
    return this.replayed();
  }

  replayed(): Replayed {
    const seconds = (this.frames - (this.stepsFrom ?? this.frames)) / 60;
    return { frames: this.measuredFrames, messages: this.feed.messages, marks: this.marks, seconds };
  }

  caveats(): Caveat[] {
    if (this.app.scenario.tape) for (const url of this.feed.refused) this.router.missing(url);
    const leaks = [...this.leaks, ...this.requests.abandoned].map(
      (what) => `The replay cannot control the timing of ${what}, so counts may differ between replays.`,
    );
    const silent = [...this.feed.unanswered].map(
      (url) =>
        `The stream ${url.replace(/\?.*/, '')} stays silent in replays. Route it to the feed with feed.route, or record a tape.`,
    );
    const notReplayed = [...leaks, ...silent].map((message): Caveat => ({ code: 'not-replayed', message }));
    return [...this.steps.caveats, ...this.router.caveats(), ...notReplayed];
  }

  async until(locator: Locator, present: boolean): Promise<boolean> {
    for (let left = framesIn(this.app.scenario.timeoutSeconds); left > 0; left--) {
      if ((await this.acrossLoads(() => this.tab.call(z.boolean(), 'has', [locator]))) === present) return true;
      if (!this.tab.survivesErrors) this.tab.requireNoErrors({ exceptRejections: true });
      await this.frame();
    }
    return false;
  }

  async scroll(scroll: Scroll, pxPerSecond: number, seconds: number): Promise<number> {
    await this.tab.call(z.unknown(), 'beginScroll', [scroll]);
    const frames = framesIn(seconds);
    for (let frame = 1; frame <= frames; frame++) await this.frame((pxPerSecond * seconds * frame) / frames);
    return this.tab.call(z.number(), 'endScroll');
  }

  async wait(seconds: number): Promise<void> {
    for (let left = framesIn(seconds); left > 0; left--) await this.frame();
  }

  mark(name: string): Promise<void> {
    if (this.measuredFrom !== undefined) this.marks.push({ name, atMs: this.measuredFrames * FRAME_MS });
    return Promise.resolve();
  }

  protected async load(url: string): Promise<void> {
    await this.tab.load(url);
    // The page's scripts are still held, so none of their work is missed.
    if (this.app.scenario.includeStartup) await this.beginMeasuring();
    await this.settle(await this.letSettle());
  }

  protected async afterInput(): Promise<void> {
    await this.settle(await this.letSettle());
  }

  private get measuredFrames(): number {
    return this.frames - (this.measuredFrom ?? this.frames);
  }

  private async beginMeasuring(): Promise<void> {
    if (this.measuredFrom !== undefined) return;
    this.measuredFrom = this.frames;
    await this.hooks.begin();
  }

  private async frame(scrollBy?: number): Promise<void> {
    const measuring = this.measuredFrom !== undefined;
    if (measuring) await this.hooks.beforeFrame?.();
    const timeMs = (++this.frames * 1000) / 60;
    const { requests, ...status } = await this.acrossLoads(() => {
      const order: FrameOrder = { timeMs, scrollBy, events: this.feed.advanceTo(timeMs) };
      return this.tab.call(frameSchema, 'frame', [order]);
    });
    for (const request of requests) this.feed.hear(request);
    await this.settle(status);
    this.requireSameDocument();
    if (measuring) await this.hooks.afterFrame?.(this.measuredFrames);
  }

  /** Holds the clock until nothing real is in flight: no request, no asynchronous call, no page load. */
  private async settle(first: Status): Promise<void> {
    let waitingSince = Date.now();
    for (let status = first; ; status = await this.letSettle()) {
      for (const leak of status.leaks) this.leaks.add(leak);
      if (this.requests.any) {
        await this.requests.releaseNext();
        waitingSince = Date.now();
      } else if (status.loaded && status.waitingFor.length === 0) return;
      else if (Date.now() - waitingSince < HOLD_LIMIT_MS) await sleep(1);
      else {
        for (const what of status.loaded ? status.waitingFor : ["the page's load"]) this.leaks.add(what);
        await this.tab.call(z.unknown(), 'abandonHolds');
        return;
      }
    }
  }

  private letSettle(): Promise<Status> {
    return this.acrossLoads(() => this.tab.call(statusSchema, 'settle'));
  }
}
