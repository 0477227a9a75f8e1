import * as z from 'zod';
import { MeasureError } from '../../../core/errors.js';
import { describeLocator, type Action, type Locator } from '../../../core/scenario/steps.js';
import type { Platform } from '../../../core/targets.js';
import type { Scroll } from '../../../probe/protocol.js';
import type { Driver, ScreenDescription } from '../steps/driver.js';
import type { AgentLink } from './agent-link.js';
import type { DetoxProcess } from './detox/detox-process.js';
import { handleSchema, type DetoxOrder, type Handle } from './detox/orders.js';
import { pathLink } from './links.js';
import type { StagedApp } from './staged-app.js';

const screenSchema = z.object({ testIds: z.array(z.string()), text: z.string() }).nullable();

/** Input goes through Detox, as real touches and keys. The agent looks and scrolls, since Detox has no steady speed. */
export class DeviceDriver implements Driver {
  /** Since the app's JavaScript started. */
  lastFoundAtMs: number | undefined;
  private tapped: Handle | undefined;

  constructor(
    private readonly app: StagedApp,
    private readonly agent: AgentLink,
    private readonly detox: DetoxProcess,
  ) {}

  async until(locator: Locator, present: boolean): Promise<boolean> {
    const { timeoutSeconds } = this.app.scenario;
    const args = [locator, present, timeoutSeconds * 1000];
    this.lastFoundAtMs = (await this.agent.call(z.number().nullable(), 'until', args, timeoutSeconds)) ?? undefined;
    return this.lastFoundAtMs !== undefined;
  }

  get platform(): Platform {
    return this.app.device.platform;
  }

  has(locator: Locator, where?: 'in view'): Promise<boolean> {
    return this.agent.call(z.boolean(), 'has', [locator, where !== undefined]);
  }

  scroll({ axis, ...locator }: Scroll, pxPerSecond: number, seconds: number): Promise<number> {
    return this.agent.call(z.number(), 'scroll', [locator, axis, pxPerSecond, seconds], seconds);
  }

  async tap(locator: Locator): Promise<void> {
    const what = `element with ${describeLocator(locator)}`;
    const byPosition = this.app.device.platform === 'ios';
    const handle = await this.agent.call(handleSchema.nullable(), 'handleOf', [locator, byPosition]);
    if (!handle)
      throw new MeasureError(`The ${what} disappeared before it could be tapped. Add a wait step before the tap.`);
    this.tapped = handle;
    await this.order({ type: 'tap', handle }, `tap the ${what}`);
  }

  async press(character: string): Promise<void> {
    if (await this.app.device.press?.(character)) return;
    if (!this.tapped) throw new MeasureError('No field was tapped before the typing. Name the field in the step.');
    await this.order({ type: 'type', handle: this.tapped, text: character }, 'type');
  }

  navigate({ to }: Action<'navigate'>): Promise<void> {
    if (to === undefined) return this.order({ type: 'back' }, 'press the back button');
    const url = pathLink(this.app.link, to);
    return this.order({ type: 'open', url }, `open ${url}`);
  }

  async wait(seconds: number): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    const waited = new Promise((resolve) => (timer = setTimeout(resolve, seconds * 1000)));
    await this.agent.guard(waited).finally(() => clearTimeout(timer));
  }

  async mark(name: string): Promise<void> {
    await this.agent.call(z.unknown(), 'mark', [name]);
  }

  async describeScreen(): Promise<ScreenDescription> {
    const screen = await this.agent.call(screenSchema, 'describeScreen');
    if (screen) return screen;
    throw new MeasureError(
      "The agent saw React render nothing. Call startAgent in the first module that the app's entry imports, and import JSFPSMonitor there from @shopify/flash-list/dist/benchmark/JSFPSMonitor, so that it runs before React's renderer loads.",
    );
  }

  private async order(order: DetoxOrder, what: string): Promise<void> {
    await this.agent.guard(this.detox.order(order, what, this.app.scenario.timeoutSeconds));
  }
}
