import { z } from 'zod';
import { MeasureError } from '../../errors.js';
import type { Scroll } from '../../probe/protocol.js';
import { describeLocator, type Action, type Locator } from '../../scenario/steps.js';
import type { Driver, ScreenDescription } from '../steps/driver.js';
import { StepRunner } from '../steps/step-runner.js';
import type { ServedApp } from './served-app.js';
import { PageReplaced, type Tab } from './tab.js';

const pointSchema = z.object({ x: z.number(), y: z.number() }).nullable();
const screenSchema = z.object({ path: z.string(), testIds: z.array(z.string()), text: z.string() });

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
    await this.steps.run(this.app.scenario.steps);
    this.requireSameDocument();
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
    const key = character === '\n' ? { key: 'Enter', code: 'Enter', windowsVirtualKeyCode: 13 } : { key: character };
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
