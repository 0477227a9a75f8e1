import { inputOf } from '../../core/scenario/named-steps.js';
import { countSignInSteps } from '../../core/scenario/sign-in-steps.js';
import { stepsSchema, type StepInput } from '../../core/scenario/steps.js';
import type { ScenarioInput } from './schema.js';

/** Faster than a person, as a test is, and still a frame or two for each key. */
export const CHARS_PER_SECOND = 30;
const LAST_PAUSE: StepInput = { wait: { seconds: 0.3 } };

/** A call of another tool's test that is in no step. */
export interface LeftOut {
  call: string;
  place: string | undefined;
  why: string;
}

export interface Translation {
  scenario: Omit<ScenarioInput, 'name'>;
  leftOut: LeftOut[];
}

/** Says why a call cannot be a step. */
export class Refusal extends Error {}

export function refuse(why: string): never {
  throw new Refusal(why);
}

/** A test's steps as a scenario. What only gets it to its screen, a sign-in or a first condition, is not measured. */
export function arrangeSteps(steps: StepInput[]): Translation['scenario'] | LeftOut {
  const { data, error } = stepsSchema.safeParse(steps);
  if (!data) return { call: 'a step', place: undefined, why: error.issues[0]?.message ?? '' };
  const leading = data.findIndex((step) => inputOf(step) && !step.when);
  const conditions = data.slice(0, Math.max(leading, 0)).findLastIndex(({ when }) => when) + 1;
  const wayIn = Math.max(conditions, countSignInSteps(data));
  const from = data.slice(wayIn).some(inputOf) ? wayIn : 0;
  return {
    ...(!data.some(inputOf) && { includeStartup: true, expectStill: true }),
    ...(from > 0 && { setup: steps.slice(0, from) }),
    steps: [...steps.slice(from), ...(steps.at(-1)?.expect ? [] : [LAST_PAUSE])],
  };
}
