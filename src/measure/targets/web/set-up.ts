import { TapeRecorder } from '../../../../server/tape/recorder.js';
import { scrollerSchema, type Survey } from '../../../core/scenario/survey.js';
import { withScope } from '../../../core/system/scope.js';
import type { Watch } from '../../../core/system/watch.js';
import type { Scenario } from '../../../project/scenario/schema.js';
import { secondsAfterSteps, type Recording } from '../recording.js';
import type { TargetOptions } from '../target.js';
import { Browsers } from './browser/browsers.js';
import { LiveDriver } from './live/live-driver.js';
import { prepareLive } from './live/live-page.js';
import { NetworkListener } from './record/network-listener.js';
import { serveApp } from './served-app.js';
import { Tab } from './tab.js';

const LOOKS = 6;
const LOOK_EVERY_SECONDS = 0.5;

export function survey(scenario: Scenario, options: TargetOptions, watch: Watch): Promise<Survey> {
  return withScope(async (scope) => {
    const browser = await scope.ownUntilAborted(new Browsers(options), watch.signal).get('live');
    const app = await serveApp(scenario, scope, watch);
    const tab = scope.own(await Tab.open(browser, scenario));
    await prepareLive(tab, app);
    const driver = new LiveDriver(tab, app);
    await driver.launch();
    let scroller: Survey['scroller'];
    let looks = 0;
    for (; !scroller && looks < LOOKS; looks++) {
      await driver.wait(LOOK_EVERY_SECONDS);
      scroller = (await tab.call(scrollerSchema.nullable(), 'mainScroller')) ?? undefined;
    }
    const { text } = await driver.describeScreen();
    return { scroller, afterSeconds: looks * LOOK_EVERY_SECONDS, text };
  });
}

export function record(scenario: Scenario, options: TargetOptions, watch: Watch): Promise<Recording> {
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
