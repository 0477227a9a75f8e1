import { FRAME_MS, type CountSamples } from '../../../../core/run/replay-samples.js';
import { within } from '../../../../core/system/deadline.js';
import type { Tab } from '../tab.js';

const PATIENCE_MS = 5000;
const TRIES = 2;

class NoPicture extends Error {}

/**
 * The screenshots of one replay. Without a frame limit, Chrome may never answer a request for one, though the page is
 * well (Chromium issue 1296712). That costs the run its pictures, and not its result.
 */
export class Filmstrip {
  /** Undefined once one is missing, so that no earlier screen passes for the last. */
  pictures: CountSamples['filmstrip'] = [];

  constructor(private readonly tab: Pick<Tab, 'cdp' | 'guard'>) {}

  async take(frames: number): Promise<void> {
    if (!this.pictures) return;
    const webp = await this.tab.guard(this.capture(TRIES), (TRIES * PATIENCE_MS) / 1000);
    this.pictures = webp === undefined ? undefined : [...this.pictures, { atMs: frames * FRAME_MS, webp }];
  }

  private async capture(tries: number): Promise<string | undefined> {
    const asked = this.tab.cdp.send('Page.captureScreenshot', { format: 'webp', quality: 55, optimizeForSpeed: true });
    try {
      return (await within(PATIENCE_MS, asked, () => new NoPicture())).data;
    } catch (error) {
      if (!(error instanceof NoPicture)) throw error;
      return tries > 1 ? this.capture(tries - 1) : undefined;
    }
  }
}
