import * as z from 'zod';
import { InvalidIteration, MeasureError } from '../../errors.js';
import type { Scroll } from '../../probe/protocol.js';
import { describeLocator, type Action, type Locator } from '../../scenario/steps.js';
import type { Driver, ScreenDescription } from '../steps/driver.js';
import { SIGN_IN_PATH, StepRunner } from '../steps/step-runner.js';
import type { ServedApp } from './served-app.js';
import { PageReplaced, type Tab } from './tab.js';

const pointSchema = z.object({ x: z.number(), y: z.number() }).nullable();
const screenSchema = z.object({ path: z.string(), testIds: z.array(z.string()), text: z.string() });
const glanceSchema = z.object({ url: z.string(), status: z.number(), blank: z.boolean() });

/** What driving a page has in common in real and virtual time. Input is real in both: it comes from the browser. */
export abstract class PageDriver implements Driver {
  readonly steps: StepRunner;
  /** The document in which the steps began. Before that, loading another is fine. */
  private measuredDocument: number | undefined;

  constructor(
    protected readonly tab: Tab,
    protected readonly app: ServedApp,
  ) {
    this.steps = new StepRunner(this, app.scenario.timeoutSeconds);
  }

  abstract until(locator: Locator, present: boolean): Promise<boolean>;
  abstract scroll(scroll: Scroll, pxPerSecond: number, seconds: number): Promise<number>;
  abstract wait(seconds: number): Promise<void>;
  abstract mark(name: string): Promise<void>;
  /** Resolves once the page has loaded. */
  protected abstract load(url: string): Promise<void>;
  /** Lets the page take in one input event. */
  protected abstract afterInput(): Promise<void>;

  /** Loads the app and runs its setup, up to the ready element. */
  async launch(): Promise<void> {
    const { setup, ready } = this.app.scenario;
    await this.load(this.app.url.href);
    await this.steps.run(setup);
    if (ready) await this.steps.find(ready);
  }

  async runSteps(): Promise<void> {
    this.measuredDocument = this.tab.documents;
    try {
      await this.steps.run(this.app.scenario.steps);
      this.requireSameDocument();
    } catch (error) {
      // A scroll that moves nothing, or a lost document, may be only a symptom.
      if (error instanceof InvalidIteration || error instanceof PageReplaced) await this.requireTheApp();
      throw error;
    }
    await this.requireTheApp();
  }

  async tap(locator: Locator): Promise<void> {
    const point = await this.tab.call(pointSchema, 'pointOf', [locator]);
    if (!point)
      throw new MeasureError(
        `The element with ${describeLocator(locator)} went away before it could be tapped. Add a wait step before the tap.`,
      );
    const button = { ...point, button: 'left', clickCount: 1 } as const;
    // The pointer then leaves, as a finger would, or rows would light up as they scroll under it.
    const events = [
      { type: 'mousePressed', ...button },
      { type: 'mouseReleased', ...button },
      { type: 'mouseMoved', x: -1, y: -1 },
    ] as const;
    for (const event of events) {
      await this.tab.guard(this.tab.cdp.send('Input.dispatchMouseEvent', event));
      await this.afterInput();
    }
  }

  async press(character: string): Promise<void> {
    const key = keyOf(character);
    for (const event of [{ type: 'keyDown', text: character.replace('\n', '\r') }, { type: 'keyUp' }] as const) {
      await this.tab.guard(this.tab.cdp.send('Input.dispatchKeyEvent', { ...key, ...event }));
      await this.afterInput();
    }
  }

  async navigate({ to }: Action<'navigate'>): Promise<void> {
    if (to !== undefined && this.measuredDocument === undefined) return this.load(new URL(to, this.app.url).href);
    await this.tab.call(z.unknown(), 'navigate', to === undefined ? [] : [to]);
    await this.afterInput();
  }

  describeScreen(): Promise<ScreenDescription> {
    // An error is the likelier reason for a missing element than anything on the page.
    this.tab.requireNoErrors();
    return this.tab.call(screenSchema, 'describePage');
  }

  protected requireSameDocument(): void {
    if ((this.measuredDocument ?? this.tab.documents) !== this.tab.documents) throw new PageReplaced();
  }

  /** Without a ready element, nothing else tells the app from a page that stands in its place, and is fast. */
  private async requireTheApp(): Promise<void> {
    const { ready, steps, setup } = this.app.scenario;
    if (ready) return;
    const { url, status, blank } = await this.tab.call(glanceSchema, 'glance');
    const [asked, path] = [this.app.url.pathname, new URL(url).pathname];
    const ledThere = [...setup, ...steps].some(({ tap, navigate }) => tap ?? navigate);
    const refuse = (seen: string, next: string): never => {
      this.tab.requireNoErrors();
      throw new MeasureError(
        `${seen}, so nothing was measured. ${next}\nIf this is the page to measure, name an element of it as "ready".`,
      );
    };
    if (SIGN_IN_PATH.test(path) && !SIGN_IN_PATH.test(asked) && !ledThere)
      refuse(`The app redirected from ${asked} to ${path}`, 'Add setup steps that sign in, or cookies.');
    if (status >= 400) refuse(`The page at ${path} came with status ${status}`, "Check the app's URL and its server.");
    if (blank)
      refuse(
        `The page at ${path} is blank`,
        'Check that the build works, and app.basePath if it is served under a path.',
      );
  }

  /** Asks again when setup or a redirect replaces the page in the middle of a call. */
  protected async acrossLoads<T>(call: () => Promise<T>, loadsLeft = 20): Promise<T> {
    try {
      return await call();
    } catch (error) {
      if (!(error instanceof PageReplaced) || this.measuredDocument !== undefined || loadsLeft === 0) throw error;
      return this.acrossLoads(call, loadsLeft - 1);
    }
  }
}

/** The browser derives neither `code` nor `keyCode` from the text, and apps' key handlers read both. */
function keyOf(character: string): { key: string; code?: string; windowsVirtualKeyCode?: number } {
  if (character === '\n') return { key: 'Enter', code: 'Enter', windowsVirtualKeyCode: 13 };
  if (!/^[a-z\d ]$/i.test(character)) return { key: character };
  const cap = character.toUpperCase();
  const code = cap === ' ' ? 'Space' : `${/\d/.test(cap) ? 'Digit' : 'Key'}${cap}`;
  return { key: character, code, windowsVirtualKeyCode: cap.charCodeAt(0) };
}
