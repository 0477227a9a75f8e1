import * as z from 'zod';
import { InvalidIteration, MeasureError } from '../../../core/errors.js';
import { describeLocator, type Action, type Locator } from '../../../core/scenario/steps.js';
import type { Scroll } from '../../../probe/protocol.js';
import type { TickKind, Timeline } from '../replay/timeline.js';
import type { Driver, ScreenDescription } from '../steps/driver.js';
import { SIGN_IN_PATH, StepRunner } from '../steps/step-runner.js';
import { PageGestures, type Pacing } from './gestures.js';
import type { ServedApp } from './served-app.js';
import { PageReplaced, type Tab } from './tab.js';

const planSchema = z.object({ byWheel: z.boolean(), reversed: z.boolean(), instead: z.string().nullable() });
const screenSchema = z.object({ path: z.string(), testIds: z.array(z.string()), text: z.string() });
const glanceSchema = z.object({ url: z.string(), status: z.number(), blank: z.boolean() });

/** What driving a page has in common in real and virtual time. Input is real in both: it comes from the browser. */
export abstract class PageDriver implements Driver, Pacing {
  readonly steps: StepRunner;
  readonly gestures: PageGestures;
  /** Only a replay has one. */
  readonly timeline?: Timeline;
  private readonly scrollSigns = new Map<string, number>();
  private isInSteps = false;

  constructor(
    protected readonly tab: Tab,
    protected readonly app: ServedApp,
  ) {
    this.steps = new StepRunner(this, app.scenario.timeoutSeconds);
    this.gestures = new PageGestures(tab, this, app.scenario);
  }

  abstract until(locator: Locator, present: boolean): Promise<boolean>;
  abstract wait(seconds: number): Promise<void>;
  abstract mark(name: string): Promise<void>;
  abstract over(seconds: number, act: (share: number) => Promise<void>): Promise<void>;
  abstract give(kind: TickKind, send: () => Promise<unknown>): Promise<void>;
  /** Resolves once the page has loaded. */
  protected abstract load(url: string): Promise<void>;
  protected abstract moveScroller(scroll: Scroll, pxPerSecond: number, seconds: number): Promise<number>;

  launch(): Promise<void> {
    return this.steps.launch(
      this.app.scenario,
      () => this.load((this.app.signedInUrl ?? this.app.url).href),
      this.timeline,
    );
  }

  waitBlocked(seconds: number): Promise<void> {
    return this.timeline?.blocked(() => this.wait(seconds)) ?? this.wait(seconds);
  }

  async runSteps(): Promise<void> {
    this.isInSteps = true;
    try {
      await this.steps.run(this.app.scenario.steps, this.timeline);
    } catch (error) {
      // A scroll that moves nothing, or a lost document, may be only a symptom.
      if (error instanceof InvalidIteration || error instanceof PageReplaced) await this.requireTheApp();
      throw error;
    }
    await this.requireTheApp();
  }

  async scroll(scroll: Scroll, pxPerSecond: number, seconds: number): Promise<number> {
    const expression = `__cvBench.planScroll(${JSON.stringify(scroll)}, getEventListeners)`;
    const { byWheel, reversed, instead } = await this.tab.evaluate(planSchema, expression, {
      includeCommandLineAPI: true,
    });
    const { axis, ...locator } = scroll;
    if (instead !== null) {
      const what = byWheel
        ? `it got wheel events, which may have moved nothing, or ${instead}`
        : `${instead} was scrolled`;
      const message = `The element with ${describeLocator(locator)} does not scroll, so ${what}. Name that, or the list itself.`;
      this.steps.caveats.push({ code: 'scrolled-another', message });
    }
    if (byWheel) {
      const by = { x: 0, y: 0, [axis]: pxPerSecond * seconds };
      await this.gestures.wheel({ ...locator, by, seconds, holding: [] });
      await this.gestures.leave();
      return pxPerSecond * seconds;
    }
    // Forward is away from a list's beginning. Whichever way a list was first scrolled, that way stays forward.
    const key = JSON.stringify(scroll);
    const sign = this.scrollSigns.get(key) ?? (reversed && pxPerSecond > 0 ? -1 : 1);
    this.scrollSigns.set(key, sign);
    return this.moveScroller(scroll, sign * pxPerSecond, seconds);
  }

  has(locator: Locator, where?: 'in view'): Promise<boolean> {
    return this.acrossLoads(() => this.tab.call(z.boolean(), where ? 'hasInView' : 'has', [locator]));
  }

  tap(action: Action<'tap'>): Promise<void> {
    return this.gestures.tap(action);
  }

  isPasswordField(field: Locator): Promise<boolean> {
    return this.tab.call(z.boolean(), 'isPasswordField', [field]);
  }

  press(character: string): Promise<void> {
    return this.gestures.type(character);
  }

  async navigate({ to, load }: Action<'navigate'>): Promise<void> {
    if (to !== undefined && !this.isInSteps) return this.load(new URL(to, this.app.url).href);
    await this.give('first', () =>
      this.tab.call(z.unknown(), load ? 'load' : 'navigate', to === undefined ? [] : [to]),
    );
  }

  describeScreen(): Promise<ScreenDescription> {
    // An error is the likelier reason for a missing element than anything on the page.
    this.tab.requireNoErrors();
    return this.tab.call(screenSchema, 'describePage');
  }

  /** Without a ready element, nothing else tells the app from a page that stands in its place, and is fast. */
  private async requireTheApp(): Promise<void> {
    const { ready, steps, setup } = this.app.scenario;
    if (ready) return;
    const { url, status, blank } = await this.acrossLoads(() => this.tab.call(glanceSchema, 'glance'));
    const [asked, path] = [this.app.url.pathname, new URL(url).pathname];
    const ledThere = [...setup, ...steps].some(({ tap, press, navigate }) => tap ?? press ?? navigate);
    const refuse = (seen: string, next: string): never => {
      this.tab.requireNoErrors();
      throw new MeasureError(
        `${seen}, so nothing was measured. ${next}\nIf this is the page to measure, name an element of it as "ready".`,
      );
    };
    if (SIGN_IN_PATH.test(path) && !SIGN_IN_PATH.test(asked) && !ledThere)
      refuse(`The app redirected from ${asked} to ${path}`, 'Add setup steps that sign in, or cookies.');
    if (status >= 400) refuse(`The page at ${path} returned status ${status}`, "Check the app's URL and its server.");
    if (blank)
      refuse(
        `The page at ${path} is blank`,
        'Check that the build works, and app.basePath if it is served under a path.',
      );
  }

  /** Asks again when a link or a redirect replaces the page in the middle of a call. */
  async acrossLoads<T>(call: () => Promise<T>, loadsLeft = 20): Promise<T> {
    try {
      return await call();
    } catch (error) {
      if (!(error instanceof PageReplaced) || loadsLeft === 0) throw error;
      return this.acrossLoads(call, loadsLeft - 1);
    }
  }
}
