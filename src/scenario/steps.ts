import * as z from 'zod';
import { LIMITS } from '../limits.js';

const seconds = z.number().positive().max(LIMITS.stepSeconds);

const byHandle = {
  testId: z.string().min(1).optional().describe('A data-testid attribute, or testID in React Native.'),
  selector: z.string().min(1).optional().describe('A CSS selector. Web only.'),
};
const locator = { ...byHandle, text: z.string().min(1).optional().describe('Text that the element contains.') };

/** Finds an element. With `text` beside a test id or selector, the element must contain that text. */
export interface Locator {
  testId?: string | undefined;
  selector?: string | undefined;
  text?: string | undefined;
}

export function isLocator({ testId, selector, text }: Locator): boolean {
  return (testId ?? selector ?? text) !== undefined;
}

const NEEDS_ELEMENT = 'name an element with "testId", "selector" or "text".';
export const locatorSchema = z.strictObject(locator).refine(isLocator, NEEDS_ELEMENT);

const actions = {
  scroll: z
    .strictObject({
      ...locator,
      pxPerSecond: z.number().min(-100_000).max(100_000).refine(Boolean, 'must not be 0.').default(2000),
      seconds: seconds.default(3),
      axis: z.enum(['x', 'y']).default('y'),
      back: z.boolean().default(false).describe('Then scroll back, for as long again.'),
    })
    .describe('Scrolls an element at a constant speed, or the window when none is named.'),
  tap: locatorSchema.describe('Taps an element.'),
  type: z
    .strictObject({
      ...byHandle,
      text: z.string().min(1).max(10_000),
      charsPerSecond: z.number().min(0.1).max(1000).default(8),
    })
    .refine(({ testId, selector }) => isLocator({ testId, selector }), 'name the field with "testId" or "selector".')
    .describe('Taps a field and types the text.'),
  navigate: z
    .strictObject({ to: z.string().min(1).optional(), back: z.literal(true).optional() })
    .refine(({ to, back }) => (to === undefined) !== (back === undefined), 'give either "to" or "back".')
    .describe("Goes to a path, or back. In setup it loads the page; in steps it goes through the app's router."),
  wait: z
    .strictObject({ ...locator, seconds: seconds.optional() })
    .refine((wait) => isLocator(wait) !== (wait.seconds !== undefined), 'give either "seconds" or an element.')
    .describe('Waits for a time, or for an element.'),
  expect: z
    .strictObject({ ...locator, absent: z.boolean().default(false).describe('Expect that it is not there.') })
    .refine(isLocator, NEEDS_ELEMENT)
    .describe('Fails the run unless the element or text appears.'),
  mark: z.string().min(1).describe('Names the phase that begins here, in reports.'),
};

const stepSchema = z
  .strictObject(actions)
  .partial()
  .refine((step) => Object.keys(step).length === 1, `a step has exactly one of: ${Object.keys(actions).join(', ')}.`);

export const stepsSchema = z
  .array(stepSchema)
  .max(LIMITS.steps)
  .refine(
    (steps) => nominalSeconds(steps) <= LIMITS.stepSeconds,
    `the steps may last ${LIMITS.stepSeconds} s at most.`,
  );

export type Step = z.output<typeof stepSchema>;
export type Action<Name extends keyof Step> = NonNullable<Step[Name]>;

export function describeLocator({ testId, selector, text }: Locator): string {
  const parts = [testId && `test id "${testId}"`, selector && `selector "${selector}"`, text && `text "${text}"`];
  return parts.filter(Boolean).join(' and ');
}

/** How long the steps take when nothing has to be waited for. */
export function nominalSeconds(steps: Step[]): number {
  return steps.reduce((total, { scroll, wait, type }) => {
    const scrolling = scroll ? scroll.seconds * (scroll.back ? 2 : 1) : 0;
    return total + scrolling + (wait?.seconds ?? 0) + (type ? type.text.length / type.charsPerSecond : 0);
  }, 0);
}
