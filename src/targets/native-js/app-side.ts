import { readFileSync } from 'node:fs';
import type { Session } from 'node:inspector/promises';
import type { NativeFrameOrder, NativeReplay, Outbox, ReplaySettings } from '../../probe/native/replay.js';
import type { Scroll } from '../../probe/protocol.js';
import type { Locator } from '../../scenario/steps.js';
import { SAMPLE_INTERVAL_US } from '../replay/profile.js';
import { BUNDLE_URL } from './bundle-url.js';
import { definitionsOf, openInspector } from './inspector.js';
import { Realm } from './realm.js';

function cpuMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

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
  tap = (locator: Locator): boolean => this.replay.host.tap(locator);
  type = (text: string): boolean => this.replay.host.type(text);
  beginScroll = (scroll: Scroll): void => this.replay.beginScroll(scroll);
  endScroll = (): number => this.replay.endScroll();
  openUrl = (url: string): void => this.replay.host.openUrl(url);
  goBack = (): void => this.replay.host.goBack();
  describeScreen = (): object => this.replay.host.describeScreen();

  modules(): { called: string[]; missing: string[] } {
    const { called, missing } = this.replay.host.modules;
    return { called: [...called], missing: [...missing] };
  }

  async startCounting(): Promise<void> {
    await this.inspector.post('Profiler.takePreciseCoverage');
    Object.assign(this.replay.host.tree.counts, { viewsCreated: 0, viewsUpdated: 0 });
    this.replay.work?.start();
  }

  async stopCounting(): Promise<object> {
    const { work, host } = this.replay;
    const { result } = await this.inspector.post('Profiler.takePreciseCoverage');
    const report = work?.stop();
    const definitions = await definitionsOf(this.inspector, work?.renders.components ?? []);
    const ran = result
      .filter(({ url }) => url === BUNDLE_URL)
      .map((script) => ({
        ...script,
        functions: script.functions.filter(({ ranges }) => ranges.some((r) => r.count)),
      }));
    return { ...report, definitions, coverage: ran, views: host.tree.counts };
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

  private timed(work: () => void): void {
    const before = cpuMs();
    work();
    this.spentMs += cpuMs() - before;
  }
}
