import { isLocator, locatorIn, type Locator, type Step } from './steps.js';

/** An input or a mark, with the waits that follow it. Reports, checks and limits go by these. */
export interface NamedStep {
  /** Its mark, or else such as `tap Summary`. No two are alike. */
  name: string;
  /** To begin a sentence, such as `Tapping "Summary"`. */
  subject: string;
  /** It is over at once, where others take a time that the scenario gives. */
  isInstant: boolean;
  steps: Step[];
}

/** An element that a step cannot do without, or must see gone. */
export interface Need {
  locator: Locator;
  present: boolean;
  /** It must not be disabled either. */
  enabled?: true;
}

const DOING = {
  scroll: 'Scrolling',
  tap: 'Tapping',
  doubleTap: 'Double-tapping',
  hover: 'Hovering over',
  drag: 'Dragging',
  wheel: 'Turning the wheel over',
  type: 'Typing in',
  press: 'Pressing',
  focus: 'Moving the focus at',
  select: 'Choosing in',
  upload: 'Uploading to',
  navigate: 'Going to',
  when: 'Dealing with',
} as const;
type Input = keyof typeof DOING;

export const INPUTS = Object.keys(DOING) as Input[];
const INSTANT: Input[] = ['tap', 'doubleTap', 'focus', 'select', 'upload', 'navigate'];

export const inputOf = (step: Step): Input | undefined => INPUTS.find((input) => step[input]);

export function needsOf(step: Step): Need[] {
  const { type, drag, expect, wait } = step;
  const input = inputOf(step);
  // A `type` step's text is what it types.
  const locators = [
    type ? { ...type, text: undefined } : input && input !== 'when' && step[input],
    drag?.onto,
    expect,
    wait,
  ];
  return locators
    .filter((each): each is Locator => each instanceof Object && isLocator(each as Locator))
    .map((each) => ({ locator: locatorIn(each), present: !expect?.absent }));
}

/** What these steps need before they can give any input. */
export function needsAhead(steps: Step[]): Need[] {
  const first = steps.findIndex(inputOf);
  const step = steps[first];
  const tapped = step && (step.tap ?? step.doubleTap ?? step.type) ? needsOf(step) : [];
  return [
    ...steps.slice(0, first < 0 ? undefined : first + 1).flatMap(needsOf),
    ...tapped.map((need) => ({ ...need, enabled: true as const })),
  ];
}

export function nameSteps(steps: Step[]): NamedStep[] {
  const groups: Step[][] = [];
  for (const step of steps) {
    const last = groups.at(-1);
    const isOnlyMark = last?.length === 1 && last[0]?.mark !== undefined;
    if (last && step.mark === undefined && (isOnlyMark || !inputOf(step))) last.push(step);
    else groups.push([step]);
  }
  const times = new Map<string, number>();
  return groups.map((group) => {
    const { name, subject } = describe(group);
    times.set(name, (times.get(name) ?? 0) + 1);
    const again = times.get(name) === 1 ? '' : ` (${times.get(name)})`;
    const isInstant = group.some((step) => INSTANT.some((input) => step[input]));
    return { name: name + again, subject: subject + again, isInstant, steps: group };
  });
}

/** The last text that a selector quotes, or else all of it. */
const nameIn = (selector: string | undefined): string | undefined =>
  [...(selector ?? '').matchAll(/(["'])((?:(?!\1)[^\\]|\\.)+)\1/g)].at(-1)?.[2] ??
  selector?.replaceAll('internal:', '');

function describe([step = {}]: Step[]): Pick<NamedStep, 'name' | 'subject'> {
  if (step.mark !== undefined)
    return { name: step.mark, subject: step.mark.charAt(0).toUpperCase() + step.mark.slice(1) };
  if (step.navigate?.back) return { name: 'navigate back', subject: 'Going back' };
  if (step.navigate?.load && !step.navigate.to) return { name: 'reload', subject: 'Reloading' };
  const input = inputOf(step);
  if (!input) return { name: 'wait', subject: 'Waiting' };
  const { name, label, text, matches, testId, testIdMatches, selector, role, playwright } =
    step.when ?? needsOf(step)[0]?.locator ?? {};
  const what =
    step.press?.key ??
    step.navigate?.to ??
    name ??
    label ??
    text ??
    matches ??
    testId ??
    testIdMatches ??
    selector ??
    role ??
    nameIn(playwright);
  return what === undefined
    ? { name: input, subject: DOING[input] }
    : { name: `${input} ${what}`, subject: `${DOING[input]} "${what}"` };
}
