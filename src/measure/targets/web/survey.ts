import type { Watch } from '../../../core/system/watch.js';
import type { Scenario } from '../../../project/scenario/schema.js';
import { withScope } from '../../../core/system/scope.js';
import { scrollerSchema, type Survey } from '../../../core/scenario/survey.js';
import type { TargetOptions } from '../target.js';
import { Browsers } from './browser/browsers.js';
import { LiveDriver } from './live/live-driver.js';
import { prepareLive } from './live/live-page.js';
import { serveApp } from './served-app.js';
import { Tab } from './tab.js';

const LOOKS = 6;
const LOOK_EVERY_SECONDS = 0.5;

/** Builds and opens an app, and finds what scrolls on its first screen. */
export function surveyApp(scenario: Scenario, options: TargetOptions, watch: Watch): Promise<Survey> {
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
