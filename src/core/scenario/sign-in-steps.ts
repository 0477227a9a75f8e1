import { inputOf, needsOf } from './named-steps.js';
import { describeLocator, type Step } from './steps.js';

const PASSWORD = /passw|passcode|pwd/i;

export const typesPassword = (step: Step): boolean =>
  step.type !== undefined && needsOf(step).some(({ locator }) => PASSWORD.test(describeLocator(locator)));

/** How many of some steps are a sign-in: up to a password, the input that sends it, and the waits after that. */
export function countSignInSteps(steps: Step[]): number {
  const typed = steps.findIndex(typesPassword);
  if (typed < 0) return 0;
  const sent = steps[typed]?.type?.text.endsWith('\n')
    ? typed
    : steps.findIndex((step, index) => index > typed && (step.tap ?? step.press));
  if (sent < 0) return 0;
  const next = steps.findIndex((step, index) => index > sent && (inputOf(step) ?? step.mark));
  return next < 0 ? steps.length : next;
}
