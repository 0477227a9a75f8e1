import * as z from 'zod';
import { UsageError } from '../../core/errors.js';
import type { Survey } from '../../core/scenario/survey.js';
import type { Watch } from '../../core/system/watch.js';
import { chooseTarget, kindOf, PLATFORMS, setUpKindOf, type TargetKind } from '../../core/targets.js';
import { withBuilds } from '../../project/build/builds.js';
import type { Scenario } from '../../project/scenario/schema.js';
import type { Recording } from './recording.js';
import type { Target, TargetOptions } from './target.js';

/** What drives each kind of target. Each is loaded only when asked for. */
const DRIVERS: Record<TargetKind, (id: string, options: TargetOptions) => Promise<Target>> = {
  browser: async (_, options) => new (await import('./web/web-target.js')).WebTarget(options),
  bundle: async (_, options) => new (await import('./native-js/native-js-target.js')).NativeJsTarget(options),
  device: async (id, options) =>
    new (await import('./device/device-target.js')).DeviceTarget(z.enum(PLATFORMS).parse(id), options),
};

/** What opens an app without measuring it. */
const SET_UP = {
  browser: () => import('./web/set-up.js'),
  bundle: () => import('./native-js/set-up.js'),
};

export function openTarget(id: string, options: TargetOptions): Promise<Target> {
  const kind = kindOf(id);
  if (options.engine !== undefined && kind !== 'bundle')
    throw new UsageError(
      `--engine is for the native-js target, and this is ${id}. Add --target native-js, or leave it out.`,
    );
  return DRIVERS[kind](id, options);
}

/** Builds and opens an app, and finds what scrolls on its first screen. */
export async function surveyApp(scenario: Scenario, options: TargetOptions, watch: Watch): Promise<Survey> {
  const kind = setUpKindOf(chooseTarget(undefined, [scenario]), 'init');
  return withBuilds(options, watch, async (context) => (await SET_UP[kind]()).survey(scenario, options, context));
}

/** Runs a scenario once in real time against the app's real servers, and gives what passed between them. */
export async function recordTape(scenario: Scenario, options: TargetOptions, watch: Watch): Promise<Recording> {
  const kind = setUpKindOf(chooseTarget(options.target, [scenario]), 'record');
  return withBuilds(options, watch, async (context) => (await SET_UP[kind]()).record(scenario, options, context));
}
