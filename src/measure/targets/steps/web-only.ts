import { UsageError } from '../../../core/errors.js';
import { allSteps } from '../../../core/scenario/steps.js';
import type { Scenario } from '../../../project/scenario/schema.js';

const STEPS = ['doubleTap', 'hover', 'drag', 'wheel', 'press', 'focus', 'select', 'upload', 'evaluate'];
const LOCATORS = ['role', 'name', 'label', 'playwright'];
const OPTIONS = ['at', 'replace', 'or', 'load'];

/** Refuses what only a browser can do, before anything is built. `target` is as in "a device", and `also` names the steps and options that it does have. */
export function refuseWebOnly({ file, ready, setup, steps }: Scenario, target: string, also: string[] = []): void {
  const refuse = (what: string, next: string): never => {
    throw new UsageError(`${file}: ${what}, which ${target} does not have. ${next}`);
  };
  for (const [step, action] of [{ ready }, ...allSteps([...setup, ...steps])].flatMap(
    (each) => Object.entries(each) as [string, unknown][],
  )) {
    const given = (key: string): unknown => (typeof action === 'object' ? Reflect.get(Object(action), key) : undefined);
    if (STEPS.includes(step) && !also.includes(step))
      refuse(`it has a "${step}" step`, 'Use tap, type or scroll, or measure it on the web.');
    if (given('selector')) refuse(`the selector "${String(given('selector'))}" is CSS`, 'Use "testId" or "text".');
    for (const key of LOCATORS.filter(given))
      refuse(`"${step}" finds its element by "${key}"`, 'Use "testId" or "text".');
    if (/"(selector|role|name|label|playwright)":/.test(JSON.stringify([given('or'), given('until')])))
      refuse(`"${step}" names another element in a way that needs a browser`, 'Use "testId" or "text".');
    for (const key of OPTIONS.filter((option) => given(option) && !also.includes(option)))
      refuse(`"${step}" has the option "${key}"`, 'Leave it out.');
  }
}
