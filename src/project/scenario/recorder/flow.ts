import type { UserFlow } from '@puppeteer/replay';
import { createRequire } from 'node:module';
import { messageOf, UsageError } from '../../../core/errors.js';
import { locate, type Document } from '../../../core/input/document.js';
import { validate } from '../../../core/input/validate.js';
import { stepsSchema, type Step } from '../../../core/scenario/steps.js';
import { StepTranslator, type StepInput } from './steps.js';

/** A file of the Recorder in Chrome's DevTools, in our terms. */
export interface Flow {
  title: string;
  /** Where it began. */
  url: string | undefined;
  viewport: { width: number; height: number } | undefined;
  /** Up to its last page load, which no measurement outlasts. */
  setup: Step[];
  steps: Step[];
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
      throw new UsageError(`${place}: this ${step.type} step cannot be played, as ${messageOf(error)}. Remove it.`);
    }
  });
  const loaded = recorded.findLastIndex((step) => 'url' in step || (step.assertedEvents?.length ?? 0) > 0) + 1;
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
  };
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
