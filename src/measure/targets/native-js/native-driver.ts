import * as z from 'zod';
import { MeasureError, UsageError } from '../../../core/errors.js';
import type { Caveat } from '../../../core/run/caveat.js';
import { drawingSchema, type Drawing } from '../../../core/run/drawing.js';
import type { Mark } from '../../../core/run/live-samples.js';
import { FRAME_MS } from '../../../core/run/replay-samples.js';
import { describeLocator, type Action, type Locator } from '../../../core/scenario/steps.js';
import type { Platform } from '../../../core/targets.js';
import type { AppError } from '../../../probe/native/owner.js';
import type { NativeFrameOrder } from '../../../probe/native/replay.js';
import type { Scroll } from '../../../probe/protocol.js';
import type { HeardError } from '../replay/counted.js';
import { framesIn, type FrameHooks, type Repeated, type Replayed } from '../replay/frame-hooks.js';
import { Timeline } from '../replay/timeline.js';
import type { Driver, ScreenDescription } from '../steps/driver.js';
import { StepRunner } from '../steps/step-runner.js';
import { frameSchema, launchSchema, screenSchema, standInsSchema, type FrameAnswer } from './answers.js';
import { adviseOnStandIns, describeGuesses, explainError } from './app-failure.js';
import type { AppProcess } from './app-process.js';
import { Links } from './links.js';
import type { NativeApp } from './native-app.js';
import { Client } from './network/client.js';
import type { Network } from './network/network.js';
import { ReplayedNetwork } from './network/replayed.js';
import { showScreen } from './show-screen.js';
import { standInCaveats } from './stand-in-caveats.js';
import type { Played, TickCpu } from './timed-samples.js';
import { Touches, type Pacing } from './touches.js';

const MAX_ERRORS = 1000;

/** Drives a native bundle frame by frame on a virtual clock. */
export class NativeDriver implements Driver {
  readonly timeline: Timeline;
  /** Of each of the timeline's ticks. */
  readonly times: TickCpu[] = [];
  /** The probe's totals, in a counted replay. */
  tally: Record<string, number> = {};
  readonly errors: HeardError[] = [];
  readonly gestures: Touches;
  readonly steps: StepRunner;
  private readonly links: Links;
  private readonly marks: Mark[] = [];
  private frames = 0;
  private hasWorklets = false;
  private stepsFrom: number | undefined;
  /** The frame count, and the tick, at which measuring began. */
  private measuredFrom: { frame: number; tick: number } | undefined;
  /** The first error that the app survived, such as one that a boundary caught. */
  private logged: AppError | undefined;

  constructor(
    private readonly child: AppProcess,
    private readonly app: NativeApp,
    private readonly hooks: FrameHooks,
    private readonly network: Network = new ReplayedNetwork(app.scenario, new Client(app.native), hooks.withholds),
  ) {
    this.steps = new StepRunner(this, app.scenario.timeoutSeconds);
    this.timeline = new Timeline({
      isMet: async ({ locator, present }) => (await this.has(locator)) === present,
      afterTick: hooks.afterTick,
    });
    const pacing: Pacing = {
      frame: () => this.frame(),
      respond: () => this.respond(),
      blockedFrame: () => this.timeline.blocked(() => this.frame()),
      showScreen: () => this.showScreen(),
    };
    this.gestures = new Touches(child, app.scenario.timeoutSeconds, pacing);
    this.links = new Links(child, pacing);
  }

  /** Up to where the steps begin. */
  async open(): Promise<void> {
    const { scenario } = this.app;
    if (scenario.includeStartup) await this.beginMeasuring();
    await this.steps.launch(scenario, () => this.launch(), this.timeline);
    await this.wait(scenario.warmUpSeconds);
  }

  async replay(): Promise<Replayed> {
    const { scenario } = this.app;
    await this.open();
    this.network.beginSteps();
    await this.beginMeasuring();
    this.stepsFrom = this.frames;
    await this.hooks.beforeSteps?.();
    await this.steps.run(scenario.steps, this.timeline);
    // So that the last step's effects are rendered, and there is always a frame.
    await this.frame();
    await this.timeline.end();
    this.network.endSteps(this.measuredFrames * FRAME_MS);
    return this.replayed();
  }

  /** After `replay`, does the steps again. */
  async repeat(): Promise<Repeated> {
    const from = this.frames;
    if (this.app.scenario.tape) this.network.beginSteps();
    const isWhole = await this.steps.repeat(this.app.scenario.steps);
    await this.frame();
    return { seconds: (this.frames - from) / 60, isWhole };
  }

  /** What another engine's times for the same ticks need, to become samples. */
  get played(): Played {
    const { spans, ticks } = this.timeline;
    const { marks, hasWorklets } = this;
    return { spans, ticks, firstMeasured: this.measuredFrom?.tick ?? ticks.length, marks, hasWorklets };
  }

  replayed(): Replayed {
    const seconds = (this.frames - (this.stepsFrom ?? this.frames)) / 60;
    return { frames: this.measuredFrames, messages: this.network.messages, marks: this.marks, seconds };
  }

  async caveats(): Promise<Caveat[]> {
    const caveats = [...this.app.caveats, ...this.steps.caveats, ...this.network.caveats()];
    const standIns = await this.child.call(standInsSchema, 'standIns');
    caveats.push(...standInCaveats(standIns, this.app));
    if (this.logged) {
      const message = `The app reported an error and continued, so it may not have done its usual work: ${this.logged.message.split('\n')[0]?.slice(0, 200)}`;
      const advice = adviseOnStandIns(this.logged, standIns.uses, this.app);
      caveats.push({ code: 'app-error', message: advice ? `${message}\n${advice}` : message });
    }
    return caveats;
  }

  until(locator: Locator, present: boolean): Promise<boolean> {
    return this.timeline.until({ locator, present }, framesIn(this.app.scenario.timeoutSeconds), () => this.frame());
  }

  get platform(): Platform {
    return this.app.host.platform;
  }

  has(locator: Locator, where?: 'in view'): Promise<boolean> {
    return this.child.call(z.boolean(), where ? 'hasInView' : 'has', locator);
  }

  async scroll(scroll: Scroll, pxPerSecond: number, seconds: number): Promise<number> {
    await this.gestures.untilUncovered('scroll', scroll);
    await this.child.order(z.unknown(), 'beginScroll', scroll);
    const frames = framesIn(seconds);
    for (let frame = 1; frame <= frames; frame++) await this.frame((pxPerSecond * seconds * frame) / frames);
    return this.child.order(z.number(), 'endScroll');
  }

  tap(action: Action<'tap'>): Promise<void> {
    return this.gestures.tap(action);
  }

  isPasswordField(field: Locator): Promise<boolean> {
    return this.child.call(z.boolean(), 'isPasswordField', field);
  }

  async press(character: string, where?: 'focused'): Promise<void> {
    if (await this.child.order(z.boolean(), 'type', character, where !== undefined)) return this.respond();
    if (where)
      throw new MeasureError('No text field has the focus, so nothing could be typed. Name the field in the step.');
    throw new MeasureError(
      `Tapping the element with ${describeLocator(this.gestures.last)} gave no text field the focus, so nothing could be typed. Put the test id on the TextInput.`,
    );
  }

  async navigate({ to }: Action<'navigate'>): Promise<void> {
    if (to !== undefined) return this.follow(to);
    await this.child.order(z.unknown(), 'goBack');
    await this.respond();
    await this.frame();
    if ((await this.child.call(standInsSchema, 'standIns')).wouldClose)
      throw new MeasureError(
        `There is no screen to go back to, so nothing was measured. Remove the step, or open a screen first.\n${await this.showScreen()}`,
      );
  }

  async wait(seconds: number): Promise<void> {
    for (let left = framesIn(seconds); left > 0; left--) await this.frame();
  }

  mark(name: string): Promise<void> {
    if (this.measuredFrom) this.marks.push({ name, atMs: this.measuredFrames * FRAME_MS });
    return Promise.resolve();
  }

  async describeScreen(): Promise<ScreenDescription> {
    return { ...(await this.child.call(screenSchema, 'describeScreen')), more: await this.showScreen() };
  }

  async screenText(): Promise<string> {
    return (await this.child.call(screenSchema, 'describeScreen')).text;
  }

  draw(): Promise<Drawing> {
    return this.child.call(drawingSchema, 'draw');
  }

  /** For a step that fails: what is there, and what may have gone wrong before. */
  private async showScreen(): Promise<string> {
    const error =
      this.logged && `Before that, the app reported an error, which may be why:\n${await this.explain(this.logged)}`;
    const guessed = this.app.guesses.names;
    const doubts = [...this.steps.caveats, ...this.network.caveats()].map(({ message }) => message);
    return [showScreen(await this.draw()), ...doubts, error ?? (guessed.length > 0 && describeGuesses(guessed))]
      .filter(Boolean)
      .join('\n');
  }

  async launch(): Promise<void> {
    const { bundleFile, component } = this.app;
    await this.timeline.begin('first');
    this.child.notes?.order('launch', component);
    const { started, components, ...outbox } = await this.child.call(launchSchema, 'launch', bundleFile, component);
    await this.hear(outbox);
    if (started) return;
    throw new UsageError(
      components.length > 0
        ? `The bundle has no component "${component}". Set app.native.component to one of: ${components.join(', ')}.`
        : 'The bundle ran but registered no component with AppRegistry. Check app.native.entry, or app.native.bundle.',
    );
  }

  private async follow(to: string): Promise<void> {
    if (this.stepsFrom === undefined) await this.links.untilSettled(this.app.scenario.timeoutSeconds);
    await this.links.follow(this.app.linkTo(to), await this.timeline.lacksOutcome());
  }

  private get measuredFrames(): number {
    return this.frames - (this.measuredFrom?.frame ?? this.frames);
  }

  private async beginMeasuring(): Promise<void> {
    if (this.measuredFrom) return;
    this.measuredFrom = { frame: this.frames, tick: this.times.length };
    this.child.notes?.order('measure');
    await this.hooks.begin();
  }

  private async respond(): Promise<void> {
    await this.timeline.begin('first');
    await this.play({ timeMs: this.frames * FRAME_MS, events: [], replies: [], responding: true });
  }

  private async frame(scrollBy?: number): Promise<void> {
    await this.timeline.begin('frame');
    if (this.measuredFrom) await this.hooks.beforeFrame?.();
    const timeMs = (++this.frames * 1000) / 60;
    await this.play({ timeMs, scrollBy, ...(await this.network.advanceTo(timeMs)) });
    if (this.measuredFrom) await this.hooks.afterFrame?.(this.measuredFrames);
  }

  private async play(order: NativeFrameOrder): Promise<void> {
    this.child.notes?.order('frame', order);
    await this.hear(await this.child.call(frameSchema, 'frame', order));
  }

  private async hear(answer: FrameAnswer): Promise<void> {
    const { errors, heard, cpuMs, workletMs, worklets, spunMs, tally, ...traffic } = answer;
    this.times.push({ cpuMs, workletMs });
    this.hasWorklets ||= worklets.length > 0;
    for (const code of worklets) {
      this.app.noteWorklet(code);
      this.child.notes?.worklets.add(code);
    }
    this.timeline.noteSpun(spunMs);
    this.tally = tally;
    if (heard) this.child.notes?.hear(heard);
    for (const { message, stack, fatal } of errors) {
      // React Native makes an error of whatever is given to console.error, and a line of text is none.
      if (!message.startsWith('console.error') && this.errors.length < MAX_ERRORS)
        this.errors.push({ kind: fatal ? 'uncaught' : 'logged', message, stack });
    }
    if (errors.length > 0) this.app.guesses.checkCurrent(this.child.settings.guessed);
    for (const error of errors) this.app.guesses.checkNamed(error);
    const fatal = errors.find((error) => error.fatal);
    if (fatal)
      throw new MeasureError(
        `The app threw an error that nothing caught, so nothing was measured.\n${await this.explain(fatal)}`,
      );
    this.logged ??= errors[0];
    this.timeline.noteRequests(await this.network.hear(traffic));
  }

  private async explain(error: AppError): Promise<string> {
    const { uses } = await this.child.call(standInsSchema, 'standIns');
    const { guesses } = this.app;
    guesses.checkCurrent(this.child.settings.guessed);
    guesses.checkUnnamed(error, uses, this.app.scripts());
    return explainError(error, uses, this.app);
  }
}
