import { isReadOnly } from '../../../../../server/read-only.js';
import { UsageError } from '../../../../core/errors.js';
import { isLoopback } from '../../../../core/input/loopback.js';
import { screenOffersSchema } from '../../../../core/scenario/screen-offers.js';
import { placeOfRequest } from '../../../../probe/protocol.js';
import type { Visit } from '../../replay/visit.js';
import type { ServedApp } from '../served-app.js';
import type { Tab } from '../tab.js';
import { ReplayDriver } from './replay-driver.js';

/** Beyond the user's own setup, the page may only read, only on this machine, and may not go to another origin. */
export async function visitPage(tab: Tab, app: ServedApp): Promise<Visit> {
  const { cdp } = tab;
  const refused: Visit['refused'] = [];
  let isSettingUp = app.scenario.setup.length > 0;
  const mayAsk: ServedApp['mayAsk'] = (method, url, type) => {
    const isHarmful = !isReadOnly(method) || (type === 'Document' && url.origin !== app.url.origin);
    if (isSettingUp || (!isHarmful && isLoopback(url))) return true;
    refused.push({ request: `${method} ${placeOfRequest(url.href).replace(app.url.origin, '')}`, isHarmful });
    return false;
  };
  // The browser opens none, but it would when the step is measured.
  cdp.on(
    'Page.windowOpen',
    ({ url }) => void refused.push({ request: `a new tab for ${placeOfRequest(url)}`, isHarmful: true }),
  );
  if (!isLoopback(app.url)) throw new UsageError(`${app.url.host} is not on this machine, so it is not explored.`);
  await Promise.all([
    cdp.send('Profiler.enable'),
    cdp.send('Profiler.startPreciseCoverage', { callCount: true, detailed: true }),
  ]);
  const driver = new ReplayDriver(tab, { ...app, mayAsk }, { begin: () => Promise.resolve() });
  await driver.open(false);
  isSettingUp = false;
  return {
    refused,
    look: () => driver.acrossLoads(() => tab.call(screenOffersSchema, 'offers')),
    async perform(steps) {
      await driver.steps.run(steps);
      tab.requireNoErrors();
    },
    async takeRan() {
      const { result } = await tab.guard(cdp.send('Profiler.takePreciseCoverage'));
      const coverage = result.filter(({ url }) => url.startsWith('http'));
      return { coverage, scripts: await app.scripts.fetched(coverage.map(({ url }) => url)) };
    },
  };
}
