import { TapeRecorder } from '../../../../server/tape/recorder.js';
import { scrollerSchema, type Survey } from '../../../core/scenario/survey.js';
import { withScope } from '../../../core/system/scope.js';
import type { BuildContext } from '../../../project/build/builds.js';
import type { Scenario } from '../../../project/scenario/schema.js';
import { finishRecording, secondsAfterSteps, type Recording } from '../recording.js';
import type { TargetOptions } from '../target.js';
import { NativeApp } from './native-app.js';
import { NativeDriver } from './native-driver.js';
import { NativeJsTarget } from './native-js-target.js';
import { Client } from './network/client.js';
import { RecordedNetwork } from './network/recorded.js';

const LOOKS = 10;
const LOOK_EVERY_SECONDS = 0.5;

export function survey(scenario: Scenario, options: TargetOptions, context: BuildContext): Promise<Survey> {
  return withScope(async (scope) => {
    const target = scope.ownUntilAborted(new NativeJsTarget(options), context.signal);
    const app = await NativeApp.prepare(scenario, target.platform, context);
    return target.withProcess(app, {}, async (child) => {
      const driver = new NativeDriver(child, app, { begin: () => Promise.resolve() });
      await driver.launch();
      let scroller: Survey['scroller'];
      let looks = 0;
      for (; !scroller && looks < LOOKS; looks++) {
        await driver.wait(LOOK_EVERY_SECONDS);
        scroller = (await child.call(scrollerSchema.nullable(), 'firstScroller')) ?? undefined;
      }
      const notes = (await driver.caveats()).flatMap(({ code, message }) => (code === 'host-refused' ? [message] : []));
      return { scroller, notes, afterSeconds: looks * LOOK_EVERY_SECONDS, text: await driver.screenText() };
    });
  });
}

/** A tape names the origin of its app, and a native app has none. */
const NO_ORIGIN = 'http://app.invalid';

export function record(scenario: Scenario, options: TargetOptions, context: BuildContext): Promise<Recording> {
  return withScope(async (scope) => {
    const target = scope.ownUntilAborted(new NativeJsTarget(options), context.signal);
    const app = await NativeApp.prepare({ ...scenario, tape: undefined, feed: undefined }, target.platform, context);
    context.note(`Recording ${scenario.name}`);
    return target.withProcess(app, { epochMs: Date.now() }, async (child) => {
      const recorder = new TapeRecorder(NO_ORIGIN);
      const network = new RecordedNetwork(recorder, new Client(app.native, () => true));
      try {
        const driver = new NativeDriver(child, app, { begin: () => Promise.resolve() }, network);
        await driver.replay();
        await driver.wait(secondsAfterSteps(scenario));
      } finally {
        await network.close();
      }
      return finishRecording(recorder, network.skipped, []);
    });
  });
}
