import * as z from 'zod';
import { MeasureError, UsageError } from '../../errors.js';
import type { AppError, HostReply } from '../../probe/native/owner.js';
import type { NativeFrameOrder } from '../../probe/native/replay.js';
import type { Scroll } from '../../probe/protocol.js';
import type { Caveat } from '../../run/caveat.js';
import type { Mark } from '../../run/live-samples.js';
import { FRAME_MS } from '../../run/replay-samples.js';
import { describeLocator, type Action, type Locator } from '../../scenario/steps.js';
import { requireTicks } from '../feed/feed-window.js';
import type { HeardError } from '../replay/counted.js';
import { framesIn, type FrameHooks, type Replayed } from '../replay/frame-hooks.js';
import type { Driver, ScreenDescription } from '../steps/driver.js';
import { StepRunner } from '../steps/step-runner.js';
import { frameSchema, launchSchema, modulesSchema, screenSchema, type OutboxAnswer } from './answers.js';
import { appFailure } from './app-failure.js';
import type { AppProcess } from './app-process.js';
import type { NativeApp } from './native-app.js';
import { Network } from './network.js';

const MOST_ERRORS = 1000;

/** Drives a native bundle frame by frame on a virtual clock. */
export class NativeDriver implements Driver {
  /** Of each measured frame. */
  readonly frameCpuMs: number[] = [];
  readonly errors: HeardError[] = [];
  private readonly steps: StepRunner;
  private readonly network: Network;
  private readonly marks: Mark[] = [];
  private readonly replies: HostReply[] = [];
  private frames = 0;
  private stepsFrom: number | undefined;
  private measuring = false;
  private tapped: Locator = {};
  /** The first error that the app survived, such as one that a boundary caught. */
  private logged: AppError | undefined;

  constructor(
    private readonly child: AppProcess,
    private readonly app: NativeApp,
    private readonly hooks: FrameHooks,
  ) {
    this.steps = new StepRunner(this, app.scenario.timeoutSeconds);
    this.network = new Network(app.scenario);
  }

  async replay(): Promise<Replayed> {
    const { scenario } = this.app;
    const { feed } = this.network;
    if (scenario.includeStartup) await this.beginMeasuring();
    await this.launch();
    await this.steps.run(scenario.setup);
    if (scenario.ready) await this.steps.find(scenario.ready);
    await this.wait(scenario.warmUpSeconds);
    feed.restart();
    await this.beginMeasuring();
    this.stepsFrom = this.frames;
    await this.hooks.beforeSteps?.();
    await this.steps.run(scenario.steps);
    // So that the last step's effects are rendered, and there is always a frame.
    await this.frame();
    const sockets = feed.opened.map((url) => url.replace(/\?.*/, ''));
    requireTicks(scenario, feed.messages, sockets, this.frameCpuMs.length * FRAME_MS);
    return this.replayed();
  }

  replayed(): Replayed {
    const seconds = (this.frames - (this.stepsFrom ?? this.frames)) / 60;
    return { frames: this.frameCpuMs.length, messages: this.network.feed.messages, marks: this.marks, seconds };
  }

  async caveats(): Promise<Caveat[]> {
    const caveats = [...this.app.caveats, ...this.steps.caveats, ...this.network.caveats()];
    const { called } = await this.child.call(modulesSchema, 'modules');
    if (called.length > 0) {
      const message = `These native modules were stand-ins, so their own work is not measured: ${called.sort().join(', ')}.`;
      caveats.push({ code: 'stand-ins', message });
    }
    if (this.logged) {
      const message = `The app reported an error and went on, so it may not have done its usual work: ${this.logged.message.split('\n')[0]?.slice(0, 200)}`;
      caveats.push({ code: 'app-error', message });
    }
    return caveats;
  }

  async until(locator: Locator, present: boolean): Promise<boolean> {
    for (let left = framesIn(this.app.scenario.timeoutSeconds); left > 0; left--) {
      if ((await this.child.call(z.boolean(), 'has', locator)) === present) return true;
      await this.frame();
    }
    return false;
  }

  async scroll(scroll: Scroll, pxPerSecond: number, seconds: number): Promise<number> {
    await this.child.call(z.unknown(), 'beginScroll', scroll);
    const frames = framesIn(seconds);
    for (let frame = 1; frame <= frames; frame++) await this.frame((pxPerSecond * seconds * frame) / frames);
    return this.child.call(z.number(), 'endScroll');
  }

  async tap(locator: Locator): Promise<void> {
    await this.child.call(z.boolean(), 'tap', locator);
    this.tapped = locator;
    await this.frame();
  }

  async press(character: string): Promise<void> {
    if (await this.child.call(z.boolean(), 'type', character)) return;
    throw new MeasureError(
      `Tapping the element with ${describeLocator(this.tapped)} gave no text field the focus, so nothing could be typed. Put the test id on the TextInput.`,
    );
  }

  async navigate({ to }: Action<'navigate'>): Promise<void> {
    if (to === undefined) await this.child.call(z.unknown(), 'goBack');
    else await this.child.call(z.unknown(), 'openUrl', this.app.linkTo(to));
    await this.frame();
  }

  async wait(seconds: number): Promise<void> {
    for (let left = framesIn(seconds); left > 0; left--) await this.frame();
  }

  mark(name: string): Promise<void> {
    if (this.measuring) this.marks.push({ name, atMs: this.frameCpuMs.length * FRAME_MS });
    return Promise.resolve();
  }

  async describeScreen(): Promise<ScreenDescription> {
    // An error is the likelier reason for a missing element than anything on the screen.
    if (this.logged) throw await this.failure('An element never appeared after the app reported an error', this.logged);
    return this.child.call(screenSchema, 'describeScreen');
  }

  private async launch(): Promise<void> {
    const { bundleFile, component } = this.app;
    const { started, components, ...outbox } = await this.child.call(launchSchema, 'launch', bundleFile, component);
    await this.hear(outbox);
    if (started) return;
    throw new UsageError(
      components.length > 0
        ? `The bundle has no component "${component}". Set app.native.component to one of: ${components.join(', ')}.`
        : 'The bundle ran but registered no component with AppRegistry. Check app.native.entry, or app.native.bundle.',
    );
  }

  private async beginMeasuring(): Promise<void> {
    if (this.measuring) return;
    this.measuring = true;
    await this.hooks.begin();
  }

  private async frame(scrollBy?: number): Promise<void> {
    if (this.measuring) await this.hooks.beforeFrame?.();
    const timeMs = (++this.frames * 1000) / 60;
    const events = this.network.feed.advanceTo(timeMs);
    const order: NativeFrameOrder = { timeMs, scrollBy, events, replies: this.replies.splice(0) };
    const { cpuMs, ...outbox } = await this.child.call(frameSchema, 'frame', order);
    if (this.measuring) this.frameCpuMs.push(cpuMs);
    await this.hear(outbox);
  }

  private async hear({ requests, fetches, errors }: OutboxAnswer): Promise<void> {
    for (const { message, stack, fatal } of errors) {
      // React Native makes an error of whatever is given to console.error, and a line of text is none.
      if (!message.startsWith('console.error') && this.errors.length < MOST_ERRORS)
        this.errors.push({ kind: fatal ? 'uncaught' : 'logged', message, stack });
    }
    const fatal = errors.find((error) => error.fatal);
    if (fatal) throw await this.failure('The app threw an error that nothing caught', fatal);
    this.logged ??= errors[0];
    for (const request of requests) this.network.feed.hear(request);
    for (const request of fetches) this.replies.push(await this.network.answer(request));
  }

  private async failure(opening: string, error: AppError): Promise<MeasureError> {
    const { missing } = await this.child.call(modulesSchema, 'modules');
    return appFailure(opening, error, missing, this.app.scripts());
  }
}
