import { TapeRecorder } from '../../../../../server/tape/recorder.js';
import type { Watch } from '../../../../core/system/watch.js';
import type { Scenario } from '../../../../project/scenario/schema.js';
import { withScope } from '../../../../core/system/scope.js';
import type { TargetOptions } from '../../target.js';
import { Browsers } from '../browser/browsers.js';
import { LiveDriver } from '../live/live-driver.js';
import { prepareLive } from '../live/live-page.js';
import { serveApp } from '../served-app.js';
import { Tab } from '../tab.js';
import { NetworkListener } from './network-listener.js';
import { secondsAfterSteps, type Recording } from '../../recording.js';

/** Runs a scenario once against the app's real servers, and gives what passed between them. */
export function recordTape(scenario: Scenario, options: TargetOptions, watch: Watch): Promise<Recording> {
  return withScope(async (scope) => {
    const browsers = scope.ownUntilAborted(new Browsers(options), watch.signal);
    const served = await serveApp({ ...scenario, tape: undefined, feed: undefined }, scope, watch);
    const app = { ...served, routes: { ...served.routes, sockets: [] } };
    const tab = scope.own(await Tab.open(await browsers.get('live'), scenario));
    const recorder = new TapeRecorder(app.url.origin);
    const listener = new NetworkListener(recorder, app.url.origin);
    await tab.guard(listener.listen(tab.cdp));
    await prepareLive(tab, app, ({ cdp, isService }) => [listener.listen(cdp, isService)]);

    watch.note(`Recording ${scenario.name}`);
    const driver = new LiveDriver(tab, app);
    await driver.launch();
    await driver.wait(scenario.warmUpSeconds);
    await driver.runSteps();
    await driver.wait(secondsAfterSteps(scenario));
    await tab.guard(listener.stop());
    return { tape: recorder.tape(), skipped: [...listener.skipped], notes: [] };
  });
}
