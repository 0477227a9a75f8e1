import * as z from 'zod';
import { InvalidIteration } from '../../../../core/errors.js';
import { FRAME_MS } from '../../../../core/run/replay-samples.js';
import type { Locator } from '../../../../core/scenario/steps.js';
import type { Scroll } from '../../../../probe/protocol.js';
import { framesIn } from '../../replay/frame-hooks.js';
import { PageDriver } from '../page-driver.js';
import { PageReplaced } from '../tab.js';

const LOADED = `document.readyState === 'complete' || new Promise((resolve) => addEventListener('load', () => resolve(true)))`;

/** Drives a page in real time. */
export class LiveDriver extends PageDriver {
  /** On the page's clock, which starts when loading does. */
  lastFoundAtMs: number | undefined;

  async until(locator: Locator, present: boolean): Promise<boolean> {
    const { timeoutSeconds } = this.app.scenario;
    const look = (): Promise<number | null> =>
      this.tab.call(z.number().nullable(), 'until', [locator, present, timeoutSeconds * 1000], timeoutSeconds);
    this.lastFoundAtMs = (await this.acrossLoads(look)) ?? undefined;
    return this.lastFoundAtMs !== undefined;
  }

  protected moveScroller(scroll: Scroll, pxPerSecond: number, seconds: number): Promise<number> {
    return this.tab.call(z.number(), 'scroll', [scroll, pxPerSecond, seconds], seconds);
  }

  async wait(seconds: number): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    await this.tab
      .guard(new Promise((resolve) => (timer = setTimeout(resolve, seconds * 1000))), seconds)
      .finally(() => clearTimeout(timer));
  }

  async mark(name: string): Promise<void> {
    await this.acrossLoads(() => this.tab.call(z.unknown(), 'mark', [name]));
  }

  protected async load(url: string): Promise<void> {
    await this.tab.load(url);
    if (await this.acrossLoads(() => this.tab.call(z.boolean(), 'isHidden'))) {
      throw new InvalidIteration(
        'The page is hidden, and a hidden page gets no frames. Keep the browser window in view.',
      );
    }
    // The ready element may well come before the load event, and start-up is timed by it.
    const { ready, setup } = this.app.scenario;
    if (!ready || setup.length > 0) await this.acrossLoads(() => this.tab.evaluate(z.unknown(), LOADED));
  }

  /** The share follows the clock, so a slow app gets fewer events over the same way, as from a real mouse. */
  async over(seconds: number, act: (share: number) => Promise<void>): Promise<void> {
    const fromMs = performance.now();
    for (let [share, frame] = [0, 0]; share < 1;) {
      frame = Math.max(frame, Math.floor((performance.now() - fromMs) / FRAME_MS)) + 1;
      await this.wait((fromMs + frame * FRAME_MS - performance.now()) / 1000);
      share = Math.min(frame / framesIn(seconds), 1);
      await act(share);
    }
  }

  async give(_: unknown, send: () => Promise<unknown>): Promise<void> {
    // An input that loads another page may be answered by none.
    await send().catch((error: unknown) => (error instanceof PageReplaced ? undefined : Promise.reject(error)));
  }
}
