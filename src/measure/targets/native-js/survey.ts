import type { Watch } from '../../../core/system/watch.js';
import type { Scenario } from '../../../project/scenario/schema.js';
import { withScope } from '../../../core/system/scope.js';
import { scrollerSchema, type Survey } from '../../../core/scenario/survey.js';
import type { TargetOptions } from '../target.js';
import { NativeApp } from './native-app.js';
import { NativeDriver } from './native-driver.js';
import { NativeJsTarget } from './native-js-target.js';

const LOOKS = 10;
const LOOK_EVERY_SECONDS = 0.5;

/** Bundles and starts an app, and finds what scrolls on its first screen. */
export function surveyNativeApp(scenario: Scenario, options: TargetOptions, watch: Watch): Promise<Survey> {
  return withScope(async (scope) => {
    const target = scope.ownUntilAborted(new NativeJsTarget(options), watch.signal);
    const app = await NativeApp.prepare(scenario, target.platform, watch);
    return target.withProcess(app, {}, async (child) => {
      const driver = new NativeDriver(child, app, { begin: () => Promise.resolve() });
      await driver.launch();
      let scroller: Survey['scroller'];
      let looks = 0;
      for (; !scroller && looks < LOOKS; looks++) {
        await driver.wait(LOOK_EVERY_SECONDS);
        scroller = (await child.call(scrollerSchema.nullable(), 'firstScroller')) ?? undefined;
      }
      return { scroller, afterSeconds: looks * LOOK_EVERY_SECONDS, text: await driver.screenText() };
    });
  });
}
