import type { Scope } from '../../../../core/system/scope.js';
import type { IterationOptions, Measured } from '../../target.js';
import type { ServedApp } from '../served-app.js';
import type { Tab } from '../tab.js';
import { LivePage } from './live-page.js';
import { Tracing } from './tracing.js';

/** The live pass's steps once more, under a trace. */
export async function tracedIteration(
  tab: Tab,
  app: ServedApp,
  refreshRateHz: number,
  options: IterationOptions,
  scope: Scope,
): Promise<Measured> {
  const page = await LivePage.open(tab, app);
  await page.heapAfterCollection();
  const tracing = scope.own(await Tracing.start(tab));
  const { recording, caveats } = await page.record(options.pulse);
  // The app would otherwise go on competing with the browser while that hands the trace over.
  await tab.guard(tab.cdp.send('Page.setWebLifecycleState', { state: 'frozen' }));
  options.afterSteps?.();
  const { gzipped, summary } = await tracing.stop();
  const { frameTimesMs, marks } = recording;
  return { samples: { pass: 'trace', refreshRateHz, frameTimesMs, marks, trace: summary }, trace: gzipped, caveats };
}
