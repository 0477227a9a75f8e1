import { InvalidIteration, MeasureError } from '../../../core/errors.js';
import { suggest } from '../../../core/input/suggest.js';
import type { Caveat } from '../../../core/run/caveat.js';
import { inputOf, nameSteps, needsAhead, needsOf } from '../../../core/scenario/named-steps.js';
import {
  describeLocator,
  isLocator,
  locatorIn,
  nominalSeconds,
  type Action,
  type Locator,
  type Step,
} from '../../../core/scenario/steps.js';
import { noteTyped } from '../../../core/secrets/typed-text.js';
import type { Timeline } from '../replay/timeline.js';
import type { Driver, ScreenDescription } from './driver.js';

export const SIGN_IN_PATH = /\b(log[-_]?in|sign[-_]?in|sso|o?auth(2|orize)?)\b/i;

/** How often a condition is looked at, and what a scroll is meant to reach. */
const LOOK_EVERY_SECONDS = 0.1;

interface Launch {
  setup: Step[];
  ready?: Locator | undefined;
  steps: Step[];
}

/** Runs a scenario's steps, the same way in every pass and on every target. */
export class StepRunner {
  readonly caveats: Caveat[] = [];
  /** The last element that was tapped, which is likely to have the focus. */
  private tapped: Locator = {};
  /** Not in the setup, nor when the steps are done again. */
  private isMeasured = true;

  constructor(
    private readonly driver: Driver,
    private readonly timeoutSeconds: number,
  ) {}

  /** `after` are the steps that follow these. */
  async run(steps: Step[], timeline?: Driver['timeline'], after: Step[] = []): Promise<void> {
    let phase: string | undefined;
    let done = 0;
    await timeline?.beginStep(0, undefined);
    for (const [index, named] of nameSteps(steps).entries()) {
      for (const step of named.steps) {
        if (step.mark !== undefined) phase = step.mark;
        // A named phase covers the steps after it; before the first, each step names itself.
        if (step.mark !== undefined || (phase === undefined && !step.expect))
          await this.driver.mark(phase ?? Object.keys(step).join());
        await this.meetNeeds(step);
        done++;
        if (inputOf(step)) await timeline?.beginStep(index, needsAhead([...steps.slice(done), ...after]));
        else if (step.mark !== undefined) await timeline?.beginStep(index, undefined);
        await this.perform(step);
      }
    }
  }

  /**
   * Does the steps once more over the same ground: scrolls go back, and typing replaces what was typed. Gives whether all of
   * them could be done. From one that cannot, it only waits for as long as the rest would take.
   */
  async repeat(steps: Step[]): Promise<boolean> {
    this.isMeasured = false;
    for (const [index, { scroll, type, ...step }] of steps.entries()) {
      const again = {
        ...step,
        ...(scroll && { scroll: { ...scroll, pxPerSecond: scroll.pxPerSecond * (scroll.back ? 1 : -1) } }),
        ...(type && { type: { ...type, replace: true } }),
      };
      try {
        await this.run([again]);
      } catch (error) {
        if (!(error instanceof MeasureError)) throw error;
        await this.driver.wait(nominalSeconds(steps.slice(index)));
        return false;
      }
    }
    return true;
  }

  /** Loads the app and runs its setup, up to the ready element. */
  async launch({ setup, ready, steps }: Launch, load: () => Promise<void>, timeline?: Timeline): Promise<void> {
    const last = ready ? [{ wait: ready }] : [];
    timeline?.expect(needsAhead([...setup, ...last]));
    await load();
    this.isMeasured = false;
    await this.run(setup, timeline?.setup, last);
    this.isMeasured = true;
    for (const { locator } of needsAhead(last)) await this.find(locator);
    timeline?.endLoading(ready !== undefined, needsAhead(steps));
  }

  async find(locator: Locator): Promise<void> {
    if (await this.driver.until(locator, true)) return;
    const seen = `No element with ${describeLocator(locator)} appeared within ${this.timeoutSeconds} s, so nothing was measured.`;
    const screen = await this.driver.describeScreen();
    throw new MeasureError([seen, describeScreen(screen, locator), screen.more].filter(Boolean).join('\n'));
  }

  private async meetNeeds(step: Step): Promise<void> {
    for (const { locator, present } of needsOf(step)) await (present ? this.find(locator) : this.expectAbsent(locator));
  }

  /** All its steps are measured as one. */
  private async when({ steps, absent, platform, seconds, ...locator }: Action<'when'>): Promise<void> {
    const { driver } = this;
    if (platform !== undefined && platform !== driver.platform) return;
    for (let looks = 0; isLocator(locator) && (await driver.has(locator)) === (absent === true); looks++) {
      if (looks * LOOK_EVERY_SECONDS >= seconds) return this.noteSkipped(locator, absent);
      await driver.wait(LOOK_EVERY_SECONDS);
    }
    for (const step of steps) {
      await this.meetNeeds(step);
      await this.perform(step);
    }
  }

  private noteSkipped(locator: Locator, absent = false): void {
    const message = `The steps of a "when" were skipped, as the element with ${describeLocator(locator)} did not ${absent ? 'go' : 'come'}.`;
    if (this.isMeasured) this.caveats.push({ code: 'steps-skipped', message });
  }

  private async perform({ scroll, tap, type, navigate, wait, when, ...gesture }: Step): Promise<void> {
    if (when) return this.when(when);
    if (scroll) return scroll.until ? this.scrollUntil(scroll, scroll.until) : this.scroll(scroll);
    if (tap) return this.driver.tap((this.tapped = tap));
    if (type) return this.type(type);
    if (navigate) return this.driver.navigate(navigate);
    if (wait?.seconds) return this.driver.wait(wait.seconds);
    return this.gesture(gesture);
  }

  private async gesture({
    doubleTap,
    hover,
    drag,
    wheel,
    press,
    focus,
    select,
    upload,
    evaluate,
  }: Step): Promise<void> {
    const { gestures } = this.driver;
    if (doubleTap) await gestures?.doubleTap?.(doubleTap);
    if (hover) await gestures?.hover?.(hover);
    if (drag) await gestures?.drag?.(drag);
    if (wheel) await gestures?.wheel?.(wheel);
    if (press) await gestures?.press?.(press);
    if (focus) await gestures?.focus?.(focus);
    if (select) await gestures?.select?.(select);
    if (evaluate) await gestures?.evaluate?.(evaluate);
    if (upload) await gestures?.upload?.(upload);
  }

  private async scrollUntil(
    { pxPerSecond, seconds, axis, ...action }: Action<'scroll'>,
    wanted: Locator,
  ): Promise<void> {
    const { driver } = this;
    for (let looks = 0; !(await driver.has(wanted, 'in view')); looks++) {
      if (looks * LOOK_EVERY_SECONDS >= seconds)
        throw new MeasureError(
          `Scrolling for ${seconds} s brought no element with ${describeLocator(wanted)} into view, so nothing was measured. Correct the step, or raise its seconds.`,
        );
      // At its end, a list may be loading more.
      if (!(await driver.scroll({ ...locatorIn(action), axis }, pxPerSecond, LOOK_EVERY_SECONDS)))
        await driver.wait(0.02);
    }
  }

  private async scroll({ pxPerSecond, seconds, back, optional, ...scroll }: Action<'scroll'>): Promise<void> {
    const what = isLocator(scroll) ? `the element with ${describeLocator(scroll)}` : 'the window';
    const moved = Math.abs(await this.driver.scroll(scroll, pxPerSecond, seconds));
    const wanted = Math.abs(pxPerSecond * seconds);
    if (moved < 1 && !optional) {
      throw new InvalidIteration(
        `Scrolling ${what} along ${scroll.axis} moved nothing. Name the element that scrolls, and check that its content overflows. If it is already at its end, change the sign of pxPerSecond.`,
      );
    }
    if (moved < wanted * 0.9 && !optional) {
      const message = `Scrolling ${what} reached its end before the ${Math.round(wanted)} px asked for, and stopped there. Lower pxPerSecond or seconds.`;
      this.caveats.push({ code: 'scroll-ended-early', message });
    }
    if (back) await this.driver.scroll(scroll, -pxPerSecond, seconds);
  }

  private async type({ text, charsPerSecond, replace, focused, ...field }: Action<'type'>): Promise<void> {
    if (!focused) this.tapped = field;
    noteTyped(
      text,
      [this.tapped, ...(this.tapped.or ?? [])].flatMap((each) =>
        Object.values(each).filter((name) => typeof name === 'string'),
      ),
      (await this.driver.isPasswordField?.(field)) ?? false,
    );
    // A recording says of a list, as of a field, only that its value changed.
    if (replace && (await this.driver.gestures?.isChoice?.(field)))
      return this.gesture({ select: { ...field, option: text } });
    if (!focused) await this.driver.tap(field);
    if (replace) await this.driver.gestures?.selectContent?.(field);
    for (const character of text) {
      await this.driver.press(character, focused && 'focused');
      await this.driver.wait(1 / charsPerSecond);
    }
  }

  private async expectAbsent(locator: Locator): Promise<void> {
    if (await this.driver.until(locator, false)) return;
    throw new MeasureError(
      `An element with ${describeLocator(locator)} was still there after ${this.timeoutSeconds} s, but the scenario expects none. Fix the app, or the step.`,
    );
  }
}

function describeScreen({ path, testIds, text }: ScreenDescription, { testId }: Locator): string {
  const screen = path === undefined ? 'The screen' : `The page at ${path}`;
  if (!text && testIds.length === 0)
    return `${screen} is blank. ${path === undefined ? 'The app may be waiting for something, behind its splash screen.' : 'Check that the build works, and app.basePath if it is served under a path.'}`;
  const ids =
    testIds.length > 0
      ? `has these test ids: ${testIds.slice(0, 12).join(', ')}${testIds.length > 12 ? '…' : ''}`
      : 'has no test ids';
  const near = testId === undefined ? '' : suggest(testId, testIds);
  const signIn = SIGN_IN_PATH.test(path ?? '') || testIds.includes('password');
  const next = signIn
    ? ' Add setup steps that sign in.'
    : near.startsWith(' Did')
      ? near
      : ' Correct the step, or raise timeoutSeconds.';
  return `${screen} ${ids}. It begins: "${text}".${next}`;
}
