import type { Step as FlowStep, UserFlow } from '@puppeteer/replay';
import { createRequire } from 'node:module';
import { messageOf, UsageError } from '../../../core/errors.js';
import { locate, type Document } from '../../../core/input/document.js';
import { validate } from '../../../core/input/validate.js';
import { stepsSchema, type Step } from '../../../core/scenario/steps.js';
import type { StepInput } from '../../../core/scenario/steps.js';
import { StepTranslator } from './steps.js';

/** A file of the Recorder in Chrome's DevTools, in our terms. */
export interface Flow {
  title: string;
  /** Where it began. */
  url: string | undefined;
  viewport: { width: number; height: number } | undefined;
  /** Up to its last page load, which no measurement outlasts. */
  setup: Step[];
  steps: Step[];
  /** Why it can only serve as setup, with the next step. */
  whyUnmeasurable: string | undefined;
}

/** A recording has no times, and what an input sets off needs some. */
const PAUSE: StepInput = { wait: { seconds: 0.3 } };
const LAST_PAUSE: StepInput = { wait: { seconds: 1 } };

/** A scenario has a name, and a recording a title. */
export function isFlow({ value }: Document): boolean {
  return value instanceof Object && 'title' in value && 'steps' in value && !('name' in value);
}

export function readFlow(document: Document): Flow {
  const { title, steps: recorded } = parse(document);
  const translator = new StepTranslator();
  const translated = recorded.map((step, index): StepInput[] => {
    try {
      const steps = translator.translate(step, recorded[index + 1]);
      return steps.length === 0 || steps[0]?.expect || steps[0]?.navigate ? steps : [...steps, PAUSE];
    } catch (error) {
      const place = locate(document, ['steps', index]);
      throw new UsageError(`${place}: this ${step.type} step cannot be replayed, as ${messageOf(error)}. Remove it.`);
    }
  });
  requireOneOrigin(document, recorded);
  const loaded = recorded.findLastIndex(loadsPage) + 1;
  const checked = (value: StepInput[]): Step[] => validate(stepsSchema, { file: document.file, value });
  const setup = translated.slice(0, loaded).flat();
  const [size] = recorded.flatMap((step) => ('width' in step ? [step] : []));
  return {
    title,
    url: recorded.flatMap((step) => ('url' in step ? [step.url] : []))[0],
    viewport: size && { width: Math.round(size.width), height: Math.round(size.height) },
    // The app is loaded in any case.
    setup: checked(setup[0]?.navigate?.to === '/' ? setup.slice(1) : setup),
    steps: checked([...translated.slice(loaded).flat(), LAST_PAUSE]),
    whyUnmeasurable: explainUnmeasurable(document, recorded, translated),
  };
}

const loadsPage = (step: FlowStep): boolean => 'url' in step || (step.assertedEvents?.length ?? 0) > 0;
const isInput = ({ expect, wait, navigate }: StepInput): boolean => !(expect ?? wait ?? navigate);

/** Where a step that loads a page ends up, if the recording says. */
const destinationOf = (step: FlowStep): string | undefined =>
  step.assertedEvents?.find(({ url }) => url)?.url ?? ('url' in step ? step.url : undefined);

/** A step goes to a path of the build that is measured. A link may lead through another origin, if it comes back. */
function requireOneOrigin(document: Document, recorded: FlowStep[]): void {
  const last = recorded.findLastIndex(loadsPage);
  const visits = recorded.flatMap((step, index) => {
    const url = 'url' in step ? step.url : index === last ? destinationOf(step) : undefined;
    return url && URL.canParse(url) ? [{ index, origin: new URL(url).origin }] : [];
  });
  const other = visits.find(({ origin }) => origin !== visits[0]?.origin);
  if (other)
    throw new UsageError(
      `${locate(document, ['steps', other.index])}: this step goes to ${other.origin}, but the recording began at ${visits[0]?.origin}, and is replayed on one app. ` +
        'Record it again within the app. To sign in at another host, give the scenario "cookies" or "setup" steps.',
    );
}

function explainUnmeasurable(document: Document, recorded: FlowStep[], translated: StepInput[][]): string | undefined {
  const hasInput = (from: number, to?: number): boolean => translated.slice(from, to).flat().some(isInput);
  const loads = recorded.flatMap((step, index) => (loadsPage(step) ? [{ step, index }] : []));
  const last = loads.at(-1)?.index ?? -1;
  // The Recorder writes the same step for Back within a page as for a load.
  const back = loads.find(({ step, index }, at) => {
    const before = loads[at - 1];
    return 'url' in step && before && destinationOf(before.step) === step.url && hasInput(before.index + 1, index);
  });
  if (back)
    return (
      `${locate(document, ['steps', back.index])}: this step returns to the page that was open, by Back or a reload. It is recorded as a page load, so no input before it would be measured. ` +
      'For Back, split the recording there, and put { "navigate": { "back": true } } between the parts in "steps". For a reload, move what comes before it to a recording in "setup".'
    );
  if (hasInput(last + 1)) return undefined;
  if (hasInput(0))
    return (
      `${locate(document, ['steps', last])}: this step loads a page, and no input follows it. Everything up to the last page load is setup, so there is nothing to measure. ` +
      'Remove the step, or record some input after it. If the recording only prepares the app, name it in "setup".'
    );
  return (
    `${document.file} has no input to measure. The Recorder captures clicks and keys, but no scrolling, dragging or wheel. ` +
    'Write those as steps, such as { "scroll": {} }. If the recording only opens a page, name it in "setup".'
  );
}

function parse({ file, value }: Document): UserFlow {
  // Loaded only when needed, and at once, since a config's scenarios are completed without waiting.
  const replay = createRequire(import.meta.url)('@puppeteer/replay') as typeof import('@puppeteer/replay');
  try {
    return replay.parse(value);
  } catch (error) {
    throw new UsageError(
      `${file} is not a recording that can be read (${messageOf(error)}). Export it from the Recorder panel of DevTools as JSON.`,
    );
  }
}
