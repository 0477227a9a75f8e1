import { TapeRecorder } from '../../../../server/tape/recorder.js';
import { messageOf } from '../../../core/errors.js';
import { scrollerSchema, type Survey } from '../../../core/scenario/survey.js';
import { withScope } from '../../../core/system/scope.js';
import type { BuildContext } from '../../../project/build/builds.js';
import type { Scenario } from '../../../project/scenario/schema.js';
import { finishRecording, secondsAfterSteps, type Recording } from '../recording.js';
import type { TargetOptions } from '../target.js';
import { Browsers } from './browser/browsers.js';
import { LiveDriver } from './live/live-driver.js';
import { prepareLive } from './live/live-page.js';
import { withSourceLines } from './page-threw.js';
import { NetworkListener } from './record/network-listener.js';
import { serveApp } from './served-app.js';
import { Tab } from './tab.js';

const LOOKS = 6;
const LOOK_EVERY_SECONDS = 0.5;

export function survey(scenario: Scenario, options: TargetOptions, context: BuildContext): Promise<Survey> {
  return withScope(async (scope) => {
    const browser = await scope.ownUntilAborted(new Browsers(options), context.signal).get('live');
    const app = await serveApp(scenario, scope, context);
    const tab = scope.own(await Tab.open(browser, scenario));
    await prepareLive(tab, app);
    const driver = new LiveDriver(tab, app);
    return withSourceLines(app.scripts, () => lookAround(tab, driver));
  });
}

async function lookAround(tab: Tab, driver: LiveDriver): Promise<Survey> {
  await driver.launch();
  let scroller: Survey['scroller'];
  let looks = 0;
  for (; !scroller && looks < LOOKS; looks++) {
    await driver.wait(LOOK_EVERY_SECONDS);
    scroller = (await tab.call(scrollerSchema.nullable(), 'mainScroller')) ?? undefined;
  }
  const { text } = await driver.describeScreen();
  return { scroller, afterSeconds: looks * LOOK_EVERY_SECONDS, text };
}

export function record(scenario: Scenario, options: TargetOptions, context: BuildContext): Promise<Recording> {
  return withScope(async (scope) => {
    const browsers = scope.ownUntilAborted(new Browsers(options), context.signal);
    const served = await serveApp({ ...scenario, tape: undefined, feed: undefined }, scope, context);
    const app = { ...served, routes: { ...served.routes, sockets: [] } };
    const tab = scope.own(await Tab.open(await browsers.get('live'), scenario));
    const recorder = new TapeRecorder(app.url.origin);
    const listener = new NetworkListener(recorder, app.url.origin);
    await tab.guard(listener.listen(tab.cdp));
    await prepareLive(tab, app, ({ cdp, isService }) => [listener.listen(cdp, isService)]);

    context.note(`Recording ${scenario.name}`);
    const driver = new LiveDriver(tab, app);
    await withSourceLines(app.scripts, async () => {
      await driver.launch();
      await driver.wait(scenario.warmUpSeconds);
      await driver.runSteps();
      await driver.wait(secondsAfterSteps(scenario));
      await tab.guard(listener.stop());
    });
    // The error may come of the real servers, and not of the tape, so it does not cost the recording.
    const notes = await withSourceLines(app.scripts, () => Promise.resolve(tab.requireNoErrors())).then(
      () => [],
      (error: unknown) => [messageOf(error), 'If it does so on the tape too, the scenario cannot be measured.'],
    );
    return finishRecording(recorder, listener.skipped, notes);
  });
}
