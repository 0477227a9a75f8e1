import * as z from 'zod';
import { mean, sum } from '../../../analyse/stats/describe.js';
import { UsageError } from '../../../core/errors.js';
import type { Document } from '../../../core/input/document.js';
import { validate } from '../../../core/input/validate.js';
import { amountSchema, type Reading } from './foreign-run.js';

const figure = z.number().min(Number.MIN_SAFE_INTEGER).max(Number.MAX_SAFE_INTEGER);

const measureSchema = z.object({
  cpu: z.object({ perName: z.record(z.string(), figure.nullable()) }),
  fps: figure.nullish(),
  ram: figure.nullish(),
});

const resultsSchema = z.object({
  name: z.string().trim().optional(),
  iterations: z.array(
    z.object({
      time: amountSchema.nullish(),
      status: z.string().optional(),
      isRetriedIteration: z.boolean().optional(),
      measures: z.array(measureSchema),
    }),
  ),
});

type FlashlightIteration = z.infer<typeof resultsSchema>['iterations'][number];

export function readFlashlight(document: Document): Reading {
  const { name, iterations } = validate(resultsSchema, document);
  const usable = iterations.filter((iteration) => flawOf(iteration) === undefined);
  if (usable.length === 0)
    throw new UsageError(`${document.file} holds no iteration that Flashlight finished. Run the test again.`);
  // Flashlight cuts every iteration to the shortest before it averages, and these must match its report.
  const shortest = usable.reduce((least, { measures }) => Math.min(least, measures.length), Infinity);
  return {
    tool: 'flashlight',
    name: name || undefined,
    iterations: iterations.map((iteration) => {
      const measures = iteration.measures.slice(0, shortest);
      return (
        flawOf(iteration) ?? {
          'test-duration': iteration.time ?? undefined,
          'ui-fps': average(measures.map(({ fps }) => fps)),
          'process-cpu': average(measures.map(({ cpu }) => total(Object.values(cpu.perName)))),
          'process-memory': average(measures.map(({ ram }) => ram)),
        }
      );
    }),
  };
}

function flawOf({ status, isRetriedIteration, measures }: FlashlightIteration): string | undefined {
  if (status === 'FAILURE' || isRetriedIteration) return 'Flashlight marked it as failed.';
  return measures.length === 0 ? 'Flashlight recorded no measurements in it.' : undefined;
}

/** A thread that ended between two polls has null. A measure with nothing else says nothing. */
function total(threads: (number | null)[]): number | undefined {
  const held = threads.filter((value) => value !== null);
  return held.length > 0 || threads.length === 0 ? sum(held) : undefined;
}

function average(values: (number | null | undefined)[]): number | undefined {
  const held = values.filter((value) => typeof value === 'number');
  return held.length > 0 ? mean(held) : undefined;
}
