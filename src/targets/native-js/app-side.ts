import { readFileSync } from 'node:fs';
import type { Session } from 'node:inspector/promises';
import { writeHeapSnapshot } from 'node:v8';
import type { NativeHost } from '../../probe/native/host.js';
import type { NativeFrameOrder, NativeReplay, Outbox, ReplaySettings } from '../../probe/native/replay.js';
import type { Point } from '../../probe/native/views/view.js';
import type { Scroll } from '../../probe/protocol.js';
import type { Locator } from '../../scenario/steps.js';
import { SAMPLE_INTERVAL_US } from '../replay/profile.js';
import { BUNDLE_URL } from './bundle-url.js';
import { definitionsOf, openInspector } from './inspector.js';
import { cpuMs, Realm } from './realm.js';

/** One replay, inside the app's process. The harness calls these methods by name, through `AppProcess`. */
export class AppSide {
  private readonly realm = new Realm({ ownMicrotasks: true });
  private readonly inspector: Session = openInspector();
  private readonly replay: NativeReplay;
  /** Since the last frame ended. Only the app's turns are timed, so the messages between them are left out. */
  private spentMs = 0;

  constructor(private readonly settings: ReplaySettings) {
    this.replay = this.realm.replay(settings);
    // A release build ignores these, but one may be why a screen never came.
    process.on('unhandledRejection', (reason) => this.replay.report(reason, false));
  }

  async prepare(): Promise<void> {
    if (!this.settings.counting) return;
    // Before the bundle is compiled, or its blocks get no counters.
    await this.inspector.post('Profiler.enable');
    await this.inspector.post('Profiler.startPreciseCoverage', { callCount: true, detailed: true });
  }

  launch(bundleFile: string, component: string | null): Outbox & { started: boolean; components: string[] } {
    const { replay } = this;
    const source = readFileSync(bundleFile, 'utf8');
    let started = false;
    this.timed(() => {
      replay.run(() => void this.realm.evaluate(source));
      replay.run(() => void (started = replay.host.start(component ?? undefined)));
    });
    return { ...replay.takeOutbox(), started, components: replay.host.components };
  }

  frame(order: NativeFrameOrder): Outbox & { cpuMs: number } {
    this.timed(() => this.replay.frame(order));
    const spentMs = this.spentMs;
    this.spentMs = 0;
    return { ...this.replay.takeOutbox(), cpuMs: Math.round(spentMs * 1000) / 1000 };
  }

  has = (locator: Locator): boolean => this.replay.host.find(locator) !== undefined;
  tap = (locator: Locator): boolean => this.input().tap(locator);
  type = (text: string): boolean => this.input().type(text);
  beginScroll = (scroll: Scroll): void => this.replay.beginScroll(scroll);
  endScroll = (): number => this.replay.endScroll();
  openUrl = (url: string): void => this.input().openUrl(url);
  goBack = (): void => this.input().goBack();
  describeScreen = (): object => this.replay.host.describeScreen();
  firstScroller = (): object | undefined => this.replay.host.firstScroller();
  /** Only one replay of a run draws, so its use of built-ins must not be counted. */
  draw = (): object => this.replay.work?.uncounted(() => this.replay.host.draw()) ?? this.replay.host.draw();
  touch = (locator: Locator, onto: Locator | null): Point | undefined => this.input().touch(locator, onto ?? undefined);
  moveFinger = (by: Point): void => this.input().input.finger?.moveBy(by);
  liftFinger = (): void => this.input().input.finger?.lift();
  fingerReached = (): boolean => this.replay.host.input.finger?.reached ?? false;

  standIns(): object {
    const { modules, tree } = this.replay.host;
    return { called: [...modules.called], uses: modules.uses, views: [...tree.names] };
  }

  /** Gives the coverage of what ran before. */
  async startCounting(): Promise<object> {
    const coverage = await this.takeCoverage();
    Object.assign(this.replay.host.tree.counts, { viewsCreated: 0, viewsUpdated: 0 });
    this.replay.work?.start();
    return coverage;
  }

  beginSteps = (): void => this.replay.screen?.log.beginSteps(this.replay.clock.frameMs);

  heapBytes(): number {
    globalThis.gc?.();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  }

  /** Into a file, so that the text of one snapshot is not in the next. */
  writeHeap = (file: string): void => void writeHeapSnapshot(file);

  async stopCounting(): Promise<object> {
    const { work, host, screen, clock } = this.replay;
    const coverage = await this.takeCoverage();
    const report = work?.stop();
    const definitions = await definitionsOf(this.inspector, work?.renders.components ?? []);
    return { ...report, definitions, coverage, views: host.tree.counts, screen: screen?.report(clock.frameMs) };
  }

  startTiming(): void {
    this.spentMs = 0;
    // Otherwise the garbage of start-up is collected during the steps of some replays and not of others.
    globalThis.gc?.();
  }

  async startProfiling(): Promise<void> {
    await this.inspector.post('Profiler.enable');
    await this.inspector.post('Profiler.setSamplingInterval', { interval: SAMPLE_INTERVAL_US });
    await this.inspector.post('Profiler.start');
  }

  async stopProfiling(): Promise<object> {
    return (await this.inspector.post('Profiler.stop')).profile;
  }

  private input(): NativeHost {
    this.replay.inputDue = true;
    return this.replay.host;
  }

  private async takeCoverage(): Promise<object> {
    const { result } = await this.inspector.post('Profiler.takePreciseCoverage');
    return result
      .filter(({ url }) => url === BUNDLE_URL)
      .map((script) => ({
        ...script,
        functions: script.functions.filter(({ ranges }) => ranges.some((r) => r.count)),
      }));
  }

  private timed(work: () => void): void {
    const before = cpuMs();
    work();
    this.spentMs += cpuMs() - before - this.replay.offThreadMs;
    this.replay.offThreadMs = 0;
  }
}
