import { isReadOnly } from '../../../../server/read-only.js';
import { isLoopback } from '../../../core/input/loopback.js';
import { screenOffersSchema } from '../../../core/scenario/screen-offers.js';
import type { Visit } from '../replay/visit.js';
import { coverageSchema } from './answers.js';
import type { AppProcess } from './app-process.js';
import type { NativeApp } from './native-app.js';
import { NativeDriver } from './native-driver.js';
import { Client } from './network/client.js';
import { ReplayedNetwork } from './network/replayed.js';

/** Beyond the user's own setup, the app may only read, and only on this machine. */
export async function visitApp(child: AppProcess, app: NativeApp): Promise<Visit> {
  const refused: Visit['refused'] = [];
  let isSettingUp = app.scenario.setup.length > 0;
  const client = new Client(app.native, (method, url, isAllowed) => {
    if (!url.protocol.startsWith('http') || (isSettingUp ? isAllowed : isReadOnly(method) && isLoopback(url)))
      return true;
    refused.push({ request: `${method} ${url.origin}${url.pathname}`, isHarmful: !isReadOnly(method) });
    return false;
  });
  const driver = new NativeDriver(
    child,
    app,
    { begin: () => Promise.resolve() },
    new ReplayedNetwork(app.scenario, client),
  );
  await driver.open();
  isSettingUp = false;
  return {
    refused,
    look: () => child.call(screenOffersSchema, 'offers'),
    perform: (steps) => driver.steps.run(steps),
    takeRan: async () => ({ coverage: await child.call(coverageSchema, 'takeCoverage'), scripts: app.scripts() }),
  };
}
