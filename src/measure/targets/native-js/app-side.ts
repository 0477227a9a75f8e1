import { readFileSync } from 'node:fs';
import type { Session } from 'node:inspector/promises';
import { writeHeapSnapshot } from 'node:v8';
import type { Locator } from '../../../core/scenario/steps.js';
import type { Heard, Recorder } from '../../../probe/native/hermes/recorder.js';
import type {
  NativeFrameOrder,
  NativeReplay,
  OrderName,
  Outbox,
  ReplaySettings,
} from '../../../probe/native/replay.js';
import { WORKLET_URL } from '../../../probe/protocol.js';
import { SAMPLE_INTERVAL_US } from '../replay/profile.js';
import { BUNDLE_URL } from './bundle-url.js';
import { definitionsOf, openInspector } from './inspector.js';
import { cpuSoFar, Realm } from './realm.js';
import type { TickCpu } from './timed-samples.js';

/** The CPU of a launch or a frame, and the probe's totals after it. */
interface Cost extends TickCpu {
  spunMs: number;
  tally: Record<string, number>;
}

/** One replay, inside the app's process. The harness calls these methods by name, through `AppProcess`. */
export class AppSide {
  private readonly realm = new Realm({ ownMicrotasks: true });
  private readonly inspector: Session = openInspector();
  private readonly replay: NativeReplay;
  private readonly recorder: Recorder | undefined;
  private viewsBefore = { viewsCreated: 0, viewsUpdated: 0 };

  constructor(private readonly settings: ReplaySettings) {
    ({ replay: this.replay, recorder: this.recorder } = this.realm.replay(settings));
    // A release build ignores these, but one may be why a screen never came.
    process.on('unhandledRejection', (reason) => this.replay.report(reason, false));
  }

  async prepare(): Promise<void> {
    if (!this.settings.counting) return;
    // Before the bundle is compiled, or its blocks get no counters.
    await this.inspector.post('Profiler.enable');
    await this.inspector.post('Profiler.startPreciseCoverage', { callCount: true, detailed: true });
  }

  launch(bundleFile: string, component: string | null): Outbox & Cost & { started: boolean; components: string[] } {
    const { replay } = this;
    const source = readFileSync(bundleFile, 'utf8');
    let started = false;
    const cost = this.costOf(() => {
      replay.run(() => void this.realm.evaluate(source));
      started = replay.start(component);
    });
    return { ...cost, ...this.takeOutbox(), started, components: replay.host.components };
  }

  frame(order: NativeFrameOrder): Outbox & Cost {
    return { ...this.costOf(() => this.replay.frame(order)), ...this.takeOutbox() };
  }

  isPasswordField = (locator: Locator): boolean => this.replay.host.isPasswordField(locator);
  has = (locator: Locator): boolean => this.replay.host.find(locator) !== undefined;
  hasInView = (locator: Locator): boolean => this.uncounted((host) => host.isInView(locator));
  order = (name: OrderName, ...args: unknown[]): unknown => Reflect.apply(this.replay.orders[name], undefined, args);
  describeScreen = (): object => this.replay.host.describeScreen();
  firstScroller = (): object | undefined => this.replay.host.firstScroller();
  offers = (): object => this.uncounted((host) => host.offers());
  draw = (): object => this.uncounted((host) => host.draw());
  coverFor = (aim: Locator): string | undefined => this.uncounted((host) => host.coverFor(aim));
  screenKey = (): string | undefined => this.uncounted((host) => host.screenKey());
  fingerReached = (): boolean => this.replay.host.input.finger?.reached ?? false;

  endRecording = (): object | undefined => this.recorder?.end(this.replay);

  standIns(): object {
    const { modules, tree } = this.replay.host;
    return {
      called: [...modules.called],
      asked: [...modules.asked],
      wouldClose: modules.wouldClose,
      uses: modules.uses,
      views: [...tree.names],
    };
  }

  startCounting(): void {
    this.viewsBefore = { ...this.replay.host.tree.counts };
    this.replay.work?.start();
    if (this.replay.worklets.builtIns) this.replay.worklets.builtIns.active = true;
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
    const { work, worklets, host, screen, clock } = this.replay;
    const report = work?.stop();
    const definitions = await definitionsOf(this.inspector, work?.renders.components ?? []);
    const { viewsCreated, viewsUpdated } = host.tree.counts;
    const views = {
      viewsCreated: viewsCreated - this.viewsBefore.viewsCreated,
      viewsUpdated: viewsUpdated - this.viewsBefore.viewsUpdated,
    };
    const workletBuiltIns = worklets.builtIns?.report();
    return { ...report, definitions, views, workletBuiltIns, screen: screen?.report(clock.frameMs) };
  }

  startTiming(): void {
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

  /** Looking at the screen is no work of the app's, and not every replay does it. */
  private uncounted<T>(look: (host: NativeReplay['host']) => T): T {
    const { work, host } = this.replay;
    return work ? work.uncounted(() => look(host)) : look(host);
  }

  private takeOutbox(): Outbox & { heard: Heard | undefined } {
    const sent = this.replay.takeOutbox();
    return { ...sent, heard: this.recorder?.take(this.replay, sent) };
  }

  async takeCoverage(): Promise<object> {
    const { result } = await this.inspector.post('Profiler.takePreciseCoverage');
    return result.filter(({ url }) => url === BUNDLE_URL || url.startsWith(WORKLET_URL));
  }

  /** Only the app's turns are timed, so the messages between them are left out. */
  private costOf(turn: () => void): Cost {
    const { clock, work, host } = this.replay;
    const before = cpuSoFar();
    turn();
    const { cpuMs, workletMs } = cpuSoFar();
    const { viewsCreated, viewsUpdated } = host.tree.counts;
    const tally = { ...work?.builtIns.totals, 'view-created': viewsCreated, 'view-updated': viewsUpdated };
    return { cpuMs: cpuMs - before.cpuMs, workletMs: workletMs - before.workletMs, spunMs: clock.spunMs, tally };
  }
}
