import * as z from 'zod';
import { LIMITS } from '../limits.js';
import { PLATFORMS } from '../targets.js';

const seconds = z.number().positive().max(LIMITS.stepSeconds);

const handles = {
  testId: z.string().min(1).optional().describe('A data-testid attribute, or testID in React Native.'),
  selector: z.string().min(1).optional().describe('A CSS selector. Web only.'),
  role: z.string().min(1).optional().describe('An ARIA role, such as button or gridcell. Web only.'),
  name: z.string().min(1).optional().describe('The accessible name, or a part of it. Web only.'),
  label: z.string().min(1).optional().describe("A field's label, or an aria-label. Web only."),
  playwright: z.string().min(1).optional().describe("A locator or a selector of Playwright's. Web only."),
  matches: z.string().min(1).optional().describe('A regular expression for all of its text or label, in any case.'),
  testIdMatches: z.string().min(1).optional().describe('The same, for its test id.'),
};
const single = { ...handles, text: z.string().min(1).optional().describe('Text that the element contains.') };

/** Finds the element of which all that is given holds. */
export type SingleLocator = Partial<Record<keyof typeof single, string | undefined>> & { nth?: number | undefined };
export interface Locator extends SingleLocator {
  or?: SingleLocator[] | undefined;
}

const LOCATOR_KEYS = Object.keys(single) as (keyof typeof single)[];

export function isLocator(given: SingleLocator): boolean {
  return LOCATOR_KEYS.some((key) => given[key] !== undefined);
}

/** Only the keys of a step that name its element. */
export function locatorIn(action: Locator): Locator {
  return Object.fromEntries([...LOCATOR_KEYS, ...(['nth', 'or'] as const)].map((key) => [key, action[key]]));
}

const NEEDS_ELEMENT = 'name an element with "testId", "selector", "text", "role", "name" or "label".';
const nth = z.int().min(0).optional().describe('Which of the elements that fit, from 0.');
const or = z
  .array(z.strictObject({ ...single, nth }).refine(isLocator, NEEDS_ELEMENT))
  .min(1)
  .optional()
  .describe('Other names for the element, tried in order. Not on a device.');
const byHandle = { ...handles, nth, or };
const locator = { ...single, nth, or };
export const locatorSchema = z.strictObject(locator).refine(isLocator, NEEDS_ELEMENT);

const pixels = z.number().min(-1_000_000).max(1_000_000);
const coordinate = z.union([
  pixels,
  z.string().regex(/^-?\d{1,4}(\.\d+)?%$/, 'must be pixels, or a percentage such as "50%".'),
]);
const point = z
  .strictObject({ x: coordinate, y: coordinate })
  .describe('From the top left of the element, in pixels or as a percentage such as "50%".');
export type Point = z.output<typeof point>;
const distance = z.strictObject({ x: pixels.default(0), y: pixels.default(0) });

export const MODIFIERS = ['Alt', 'Control', 'Meta', 'Shift'] as const;
const NAMED_KEYS =
  'Enter|Tab|Escape|Backspace|Delete|Insert|Space|Home|End|Page(Up|Down)|Arrow(Up|Down|Left|Right)|F([1-9]|1[0-2])';
export const KEY = new RegExp(`^((${MODIFIERS.join('|')})\\+)*(${NAMED_KEYS}|[ -~])$`);

const tapSchema = z.strictObject({ ...locator, at: point.optional() }).refine(isLocator, NEEDS_ELEMENT);

const actions = {
  scroll: z
    .strictObject({
      ...locator,
      pxPerSecond: z.number().min(-100_000).max(100_000).refine(Boolean, 'must not be 0.').default(2000),
      seconds: seconds.default(3),
      axis: z.enum(['x', 'y']).default('y'),
      back: z.boolean().default(false).describe('Then scroll back, for the same duration.'),
      until: locatorSchema.optional().describe('Stop once this is in view, and fail if it never is.'),
      optional: z.literal(true).optional().describe('It is no failure if nothing moves.'),
    })
    .describe('Scrolls an element at a constant speed, or the window when none is named.'),
  tap: tapSchema.describe('Taps an element.'),
  doubleTap: tapSchema.describe('Taps an element twice. Not on a device.'),
  hover: z
    .strictObject({
      ...locator,
      path: z
        .array(point)
        .min(1)
        .max(1000)
        .default([{ x: '50%', y: '50%' }]),
      seconds: seconds.default(1),
    })
    .refine(isLocator, NEEDS_ELEMENT)
    .describe('Moves the pointer along a path at a constant speed, and leaves it there. Web only.'),
  drag: z
    .strictObject({
      ...locator,
      at: point.optional(),
      by: distance.optional().describe('In pixels.'),
      onto: locatorSchema.optional(),
      seconds: seconds.default(1),
    })
    .refine(isLocator, NEEDS_ELEMENT)
    .refine(({ by, onto }) => (by === undefined) !== (onto === undefined), 'give either "by" or "onto".')
    .describe('Drags an element by a distance, or onto another. Not on a device.'),
  wheel: z
    .strictObject({
      ...locator,
      at: point.optional(),
      by: distance
        .refine(({ x, y }) => x !== 0 || y !== 0, 'must not be 0.')
        .describe('The total distance, in pixels.'),
      holding: z.array(z.enum(MODIFIERS)).default([]),
      seconds: seconds.default(1),
    })
    .refine(isLocator, NEEDS_ELEMENT)
    .describe('Scrolls the mouse wheel over an element. Web only.'),
  press: z
    .strictObject({
      ...locator,
      key: z.string().regex(KEY, 'must be a character or a key such as Enter or ArrowDown, as in "Control+a".'),
      times: z.int().min(1).max(10_000).default(1),
      perSecond: z.number().min(0.1).max(1000).default(8),
    })
    .describe('Presses a key, in an element or wherever the focus is. Web only.'),
  focus: z
    .strictObject({ ...locator, leave: z.literal(true).optional().describe('Take the focus from it.') })
    .refine(isLocator, NEEDS_ELEMENT)
    .describe('Gives an element the focus, with no tap. Web only.'),
  select: z
    .strictObject({ ...locator, option: z.string().describe('Its text or its value.') })
    .refine(isLocator, NEEDS_ELEMENT)
    .describe('Chooses an option of a select element, or of a list that opens on a tap. Web only.'),
  type: z
    .strictObject({
      ...byHandle,
      text: z.string().min(1).max(10_000),
      charsPerSecond: z.number().min(0.1).max(1000).default(8),
      focused: z.literal(true).optional().describe('Type where the focus is, and tap nothing.'),
      replace: z.boolean().optional().describe('Replace the text in the field. Web only.'),
    })
    .refine(
      (type) => (type.focused === true) !== isLocator({ ...type, text: undefined }),
      'name the field with "testId", "selector", "role" or "label".',
    )
    .describe('Taps a field and types the text.'),
  upload: z
    .strictObject({ ...locator, files: z.array(z.string().min(1)).min(1).describe("Paths from the scenario's file.") })
    .refine(isLocator, NEEDS_ELEMENT)
    .describe('Gives files to a file field, or to the chooser that a tap on the element opens. Web only.'),
  navigate: z
    .strictObject({
      to: z.string().min(1).optional(),
      back: z.literal(true).optional(),
      load: z.literal(true).optional().describe('Load the page, or with no "to" reload it. Web only.'),
    })
    .refine(
      ({ to, back, load }) => ((to ?? load) === undefined) !== (back === undefined),
      'give either "to" or "back".',
    )
    .describe("Goes to a path, or back. In setup it loads the page; in steps it goes through the app's router."),
  wait: z
    .strictObject({ ...locator, seconds: seconds.optional() })
    .refine((wait) => isLocator(wait) !== (wait.seconds !== undefined), 'give either "seconds" or an element.')
    .describe('Waits for a time, or for an element.'),
  expect: z
    .strictObject({ ...locator, absent: z.boolean().default(false).describe('Expect that it is not there.') })
    .refine(isLocator, NEEDS_ELEMENT)
    .describe('Fails the run unless the element or text appears.'),
  evaluate: z.string().min(1).describe('Runs JavaScript in the page, and does not wait for its result. Web only.'),
  recording: z.string().min(1).describe('Runs the steps of a DevTools Recorder file. Web only.'),
  mark: z.string().min(1).describe('Names the phase that begins here, in reports.'),
};

const plainStep = z.strictObject(actions).partial();
const condition = z.strictObject({
  ...locator,
  absent: z.literal(true).optional().describe('If it is not there.'),
  platform: z.enum(PLATFORMS).optional(),
  seconds: seconds.default(2).describe('How long to wait for it to come true.'),
});

export type Step = z.output<typeof plainStep> & { when?: (z.output<typeof condition> & { steps: Step[] }) | undefined };
export type StepInput = z.input<typeof plainStep> & {
  when?: (z.input<typeof condition> & { steps: StepInput[] }) | undefined;
};

const stepSchema = plainStep
  .extend({
    when: condition
      .extend({ steps: z.array(z.lazy((): z.ZodType<Step, StepInput> => innerStep)).min(1) })
      .refine((when) => isLocator(when) || when.platform !== undefined, 'give an element or a "platform".')
      .optional()
      .describe('Does its steps only if an element comes, or on one platform.'),
  })
  .refine(
    (step) => Object.keys(step).length === 1,
    `a step has exactly one of: ${Object.keys(actions).join(', ')}, when.`,
  );
const innerStep: z.ZodType<Step, StepInput> = stepSchema.refine(
  ({ mark, recording }) => (mark ?? recording) === undefined,
  'a mark or a recording cannot be under "when".',
);

export const stepsSchema = z
  .array(stepSchema)
  .max(LIMITS.steps)
  .refine(
    (steps) => nominalSeconds(steps) <= LIMITS.stepSeconds,
    `the steps may last ${LIMITS.stepSeconds} s at most.`,
  );

export type Action<Name extends keyof Step> = NonNullable<Step[Name]>;

const SPOKEN: SingleLocator = { testId: 'test id', matches: 'a text like', testIdMatches: 'a test id like' };

/** With those under a condition, in their order. */
export function allSteps(steps: Step[]): Step[] {
  return steps.flatMap((step) => [step, ...allSteps(step.when?.steps ?? [])]);
}

export function describeLocator(given: Locator): string {
  const parts = LOCATOR_KEYS.map((key) => given[key] && `${SPOKEN[key] ?? key} "${given[key]}"`);
  if (given.nth !== undefined) parts.push(`the place ${given.nth} among those, from 0,`);
  return [parts.filter(Boolean).join(' and '), ...(given.or ?? []).map(describeLocator)].join(', or ');
}

/** How long the steps take when nothing has to be waited for. */
export function nominalSeconds(steps: Step[]): number {
  return allSteps(steps).reduce((total, { scroll, wait, type, hover, drag, wheel, press }) => {
    const scrolling = scroll ? scroll.seconds * (scroll.back ? 2 : 1) : 0;
    const typing = (type ? type.text.length / type.charsPerSecond : 0) + (press ? press.times / press.perSecond : 0);
    return total + scrolling + typing + ((wait ?? hover ?? drag ?? wheel)?.seconds ?? 0);
  }, 0);
}
