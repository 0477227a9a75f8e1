import * as z from 'zod';
import { MeasureError } from '../../../../core/errors.js';
import { within } from '../../../../core/system/deadline.js';
import { Withholding, type Withheld, type WithheldOutcome } from '../../replay/withholding.js';
import type { ServedApp } from '../served-app.js';
import type { Tab } from '../tab.js';
import { ReplayDriver } from './replay-driver.js';

const PARSING_MS = 1000;
const COUNT_MOUNTED = `[...document.querySelectorAll('*')].filter((each) => Object.keys(each).some((key) => key.startsWith('__reactFiber'))).length`;

export async function withheldIteration(tab: Tab, app: ServedApp, plan: Withheld): Promise<WithheldOutcome> {
  const withholding = new Withholding(plan);
  const parsed = new Promise((resolve) => tab.cdp.once('Page.domContentEventFired', resolve));
  const driver = new ReplayDriver(tab, app, {
    begin: () => Promise.resolve(),
    withholds: withholding.withholds,
    async afterTick() {
      // A page whose parser waits for a script may never get a frame.
      if (withholding.hasBegun) await within(PARSING_MS, parsed, () => new MeasureError('The page waits for it.'));
      await withholding.afterTick();
    },
  });
  const outcome = await withholding.play(driver, () => driver.replay(false));
  return { ...outcome, mounted: await tab.evaluate(z.number(), COUNT_MOUNTED) };
}
