import * as z from 'zod';
import { MeasureError } from '../../../core/errors.js';
import { framesIn } from '../replay/frame-hooks.js';
import { screenSchema } from './answers.js';
import type { AppProcess } from './app-process.js';
import type { Pacing } from './touches.js';

const SECONDS_TO_FOLLOW = 3;
const SETTLED_FRAMES = 10;

/** Opens links in a native app, and sees that they lead somewhere. */
export class Links {
  constructor(
    private readonly child: AppProcess,
    private readonly pacing: Pacing,
  ) {}

  /** A link that comes before the router has its first screen is lost, and that screen would be taken for the link's. */
  async untilSettled(timeoutSeconds: number): Promise<void> {
    let [key, still] = [await this.screenKey(), 0];
    for (let left = framesIn(timeoutSeconds); left > 0 && still < SETTLED_FRAMES; left--) {
      await this.pacing.blockedFrame();
      const [now, { text, testIds }] = [await this.screenKey(), await this.child.call(screenSchema, 'describeScreen')];
      [key, still] = [now, now === key && (text || testIds.length > 0) ? still + 1 : 0];
    }
  }

  /** A router ignores a link that it does not know. `isCheckedLater` says that a later step needs what it leads to. */
  async follow(url: string, isCheckedLater: boolean): Promise<void> {
    const from = await this.screenKey();
    await this.child.order(z.unknown(), 'openUrl', url);
    await this.pacing.respond();
    await this.pacing.frame();
    for (
      let left = framesIn(SECONDS_TO_FOLLOW);
      !isCheckedLater && [from, null].includes(await this.screenKey());
      left--
    ) {
      if (left === 0)
        throw new MeasureError(
          `Navigating to "${url}" opened no screen, so nothing was measured. Check the link, or remove it if the app is there already. If it only changes what this screen shows, add an expect step for that.\n${await this.pacing.showScreen()}`,
        );
      await this.pacing.blockedFrame();
    }
  }

  private screenKey(): Promise<string | null> {
    return this.child.call(z.string().nullable(), 'screenKey');
  }
}
