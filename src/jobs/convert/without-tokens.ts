import { masker } from '../../core/secrets/mask.js';
import type { Recording } from '../../measure/targets/recording.js';
import type { StepInput } from '../../core/scenario/steps.js';
import type { ScenarioInput } from '../../project/scenario/schema.js';

/** A test may hand the page a token, in code or in an address. It gets the tape's placeholder, where the tape has one. */
export function withoutTokens(scenario: ScenarioInput, recording: Recording): ScenarioInput {
  const { app, initScripts, setup, steps } = scenario;
  // The masker would take a placeholder for the secret that it is made to look like.
  const mask = (text: string): string =>
    recording.maskText(text).replace(/[^\s"'`]+/g, (word) => (text.includes(word) ? masker.data(word) : word));
  const inStep = ({ evaluate, navigate, ...step }: StepInput): StepInput => ({
    ...step,
    ...(evaluate && { evaluate: mask(evaluate) }),
    ...(navigate && { navigate: { ...navigate, to: navigate.to && mask(navigate.to) } }),
  });
  return {
    ...scenario,
    app: app?.path ? { ...app, path: mask(app.path) } : app,
    initScripts: initScripts?.map(mask),
    setup: setup?.map(inStep),
    steps: steps.map(inStep),
  };
}
