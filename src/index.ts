import type { ConfigInput, ScenarioInput } from './scenario/schema.js';

export type { ConfigInput as Config, ScenarioInput as Scenario };

/** Gives a `cv-bench.config.ts` its types. The content is checked when it is loaded. */
export function defineConfig(config: ConfigInput): ConfigInput {
  return config;
}

/** Gives a scenario file its types. The content is checked when it is loaded. */
export function defineScenario(scenario: ScenarioInput): ScenarioInput {
  return scenario;
}
