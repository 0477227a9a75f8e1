import { TapeRecorder } from '../../../../server/tape/recorder.js';
import type { Watch } from '../../../core/system/watch.js';
import type { Scenario } from '../../../project/scenario/schema.js';
import { withScope } from '../../../core/system/scope.js';
import { secondsAfterSteps, type Recording } from '../recording.js';
import type { TargetOptions } from '../target.js';
import { NativeApp } from './native-app.js';
import { NativeDriver } from './native-driver.js';
import { NativeJsTarget } from './native-js-target.js';
import { Client } from './network/network.js';
import { RecordedNetwork } from './network/recorded.js';

/** A tape names the origin of its app, and a native app has none. */
const NO_ORIGIN = 'http://app.invalid';

/** Runs a scenario once in real time against the app's real servers, and gives what passed between them. */
export function recordNativeTape(scenario: Scenario, options: TargetOptions, watch: Watch): Promise<Recording> {
  return withScope(async (scope) => {
    const target = scope.ownUntilAborted(new NativeJsTarget(options), watch.signal);
    const app = await NativeApp.prepare({ ...scenario, tape: undefined, feed: undefined }, target.platform, watch);
    watch.note(`Recording ${scenario.name}`);
    return target.withProcess(app, { epochMs: Date.now() }, async (child) => {
      const recorder = new TapeRecorder(NO_ORIGIN);
      const network = new RecordedNetwork(recorder, new Client(app.native.redirects));
      try {
        const driver = new NativeDriver(child, app, { begin: () => Promise.resolve() }, network);
        await driver.replay();
        await driver.wait(secondsAfterSteps(scenario));
      } finally {
        await network.close();
      }
      return { tape: recorder.tape(), skipped: [...network.skipped], notes: [] };
    });
  });
}
