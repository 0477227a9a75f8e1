import type { GateOptions, Result, RunOptions } from './jobs/api/types.js';
import type { ConfigInput, ScenarioInput } from './project/scenario/schema.js';

export { MeasureError, UsageError } from './core/errors.js';
export type { ConfigInput as Config, GateOptions, Result, RunOptions, ScenarioInput as Scenario };

/** Gives a `cv-bench.config.ts` its types. The content is checked when it is loaded. */
export function defineConfig(config: ConfigInput): ConfigInput {
  return config;
}

/** Gives a scenario file its types. The content is checked when it is loaded. */
export function defineScenario(scenario: ScenarioInput): ScenarioInput {
  return scenario;
}

// Every config file imports this module, so the harness is loaded only when it is called.

/** Measures scenarios as `cv-bench run` does, and stores the runs. It prints nothing and writes no report. */
export async function run(options: RunOptions = {}): Promise<Result> {
  return (await import('./jobs/api/measure.js')).run(options);
}

/** Compares two sides as `cv-bench gate` does. A regression is a result; wrong options reject with a `UsageError`. */
export async function gate(options: GateOptions): Promise<Result> {
  return (await import('./jobs/api/measure.js')).gate(options);
}
