import { dirname, resolve } from 'node:path';
import { UsageError } from '../../core/errors.js';
import { validate } from '../../core/input/validate.js';
import { parseLimitKey } from '../../core/run/thresholds.js';
import { nameSteps } from '../../core/scenario/named-steps.js';
import { anchorNative } from '../../core/scenario/native.js';
import { namesApp, NO_APP, type App, type Variant } from './app.js';
import { findConfig } from './config.js';
import { anchorDevice } from './device.js';
import { readDefinition } from './read-definition.js';
import { isFlow } from './recorder/flow.js';
import { asScenario, withRecordings } from './recorder/recorded-scenario.js';
import { scenarioSchema, type Config, type ParsedScenario, type Scenario } from './schema.js';

/** Loads a scenario file. Its config is the one given, or else the nearest one above the file. */
export async function loadScenarioFile(file: string, config?: Config): Promise<Scenario> {
  const document = await readDefinition(file);
  const nearest = config ?? (await findConfig(dirname(file)));
  const parsed = validate(scenarioSchema, isFlow(document) ? asScenario(document, Boolean(nearest?.app)) : document);
  return completeScenario(parsed, file, nearest);
}

export function completeScenario(parsed: ParsedScenario, file: string, config: Config | undefined): Scenario {
  const app = appOf(parsed.app, file, config);
  if (parsed.feed && parsed.tape) throw new UsageError(`${file}: a scenario has a feed or a tape. Remove one of them.`);
  const thresholds = { ...config?.thresholds, ...parsed.thresholds };
  const expanded = { ...parsed, ...withRecordings(parsed, file) };
  requireNamedSteps(expanded, file);
  return {
    ...expanded,
    file,
    thresholds,
    engine: parsed.engine ?? config?.engine,
    experimentSeconds: config?.experimentSeconds,
    app,
    storageState: parsed.storageState && resolve(dirname(file), parsed.storageState),
    tape: parsed.tape && { ...parsed.tape, file: resolve(dirname(file), parsed.tape.file) },
  };
}

/** A scenario's `app` that says where the app is stands alone. Any other changes keys of the config's. */
function appOf(own: ParsedScenario['app'], file: string, config: Config | undefined): Scenario['app'] {
  const located = ({ variants = {}, ...app }: App, folder: string): App => ({
    ...anchored(app, folder),
    variants: Object.fromEntries(Object.entries(variants).map(([name, variant]) => [name, anchored(variant, folder)])),
  });
  const changes = own && located(own, dirname(file));
  if (changes && namesApp(changes)) return { ...changes, cwd: changes.cwd ?? resolve(dirname(file)) };
  if (!config?.app)
    throw new UsageError(`${file}: app: ${own ? NO_APP : 'this is required, such as "app": { "dir": "dist" }.'}`);
  const shared = located(config.app, dirname(config.file));
  return {
    ...shared,
    ...changes,
    cwd: changes?.cwd ?? shared.cwd ?? resolve(dirname(config.file)),
    ...(changes?.query && { query: { ...shared.query, ...changes.query } }),
    variants: { ...shared.variants, ...changes?.variants },
  };
}

/** A limit on a step that is not there would pass unchecked. */
function requireNamedSteps({ budgets, thresholds, steps }: ParsedScenario, file: string): void {
  const names = nameSteps(steps).map(({ name }) => name);
  for (const key of Object.keys({ ...budgets, ...thresholds })) {
    const { step } = parseLimitKey(key);
    if (step !== undefined && !names.includes(step))
      throw new UsageError(
        `${file}: "${key}" names no step. The steps are: ${names.join(', ')}. A mark step gives one a name.`,
      );
  }
}

function anchored<Paths extends Variant>(app: Paths, folder: string): Paths {
  return {
    ...app,
    ...(app.dir && { dir: resolve(folder, app.dir) }),
    ...(app.cwd && { cwd: resolve(folder, app.cwd) }),
    ...(app.inputs && { inputs: app.inputs.map((input) => resolve(folder, input)) }),
    ...(app.native && { native: anchorNative(app.native, folder) }),
    ...(app.device && { device: anchorDevice(app.device, folder) }),
  };
}
