import { basename, dirname, resolve } from 'node:path';
import * as z from 'zod';
import { UsageError } from '../../../core/errors.js';
import { readJson, type Document } from '../../../core/input/document.js';
import { validate } from '../../../core/input/validate.js';
import { LIMITS } from '../../../core/limits.js';
import { stepsSchema, type Step } from '../../../core/scenario/steps.js';
import { USUAL_VIEWPORT, viewportSchema, type ParsedScenario, type Scenario } from '../schema.js';
import { readFlow, type Flow } from './flow.js';

const expandedSchema = z.object({ setup: stepsSchema, steps: stepsSchema, viewport: viewportSchema });

/** A recording as a scenario of its own. Without a config's app, it is played where it was recorded. */
export function asScenario(document: Document, hasApp: boolean): Document {
  const { title, url } = readFlow(document);
  const app = hasApp || url === undefined ? undefined : { url: new URL('/', url).href };
  return { file: document.file, value: { name: title, app, steps: [{ recording: basename(document.file) }] } };
}

/** Puts the steps of the recordings that a scenario names in their place. */
export function withRecordings(parsed: ParsedScenario, file: string): Pick<Scenario, 'setup' | 'steps' | 'viewport'> {
  const read = (step: Step): Omit<Flow, 'title' | 'url'> =>
    step.recording === undefined
      ? { setup: [], steps: [step], viewport: undefined, whyUnmeasurable: undefined }
      : readFlow(readJson(resolve(dirname(file), step.recording), LIMITS.definitionBytes));
  const [before, measured] = [parsed.setup.map(read), parsed.steps.map(read)];
  for (const { whyUnmeasurable } of measured) if (whyUnmeasurable) throw new UsageError(whyUnmeasurable);
  const value = {
    setup: [...before.flatMap(({ setup, steps }) => [...setup, ...steps]), ...measured.flatMap(({ setup }) => setup)],
    steps: measured.flatMap(({ steps }) => steps),
    viewport: parsed.viewport ?? [...measured, ...before].find(({ viewport }) => viewport)?.viewport ?? USUAL_VIEWPORT,
  };
  const hasRecordings = [...parsed.setup, ...parsed.steps].some(({ recording }) => recording !== undefined);
  return hasRecordings ? validate(expandedSchema, { file, value }) : value;
}
