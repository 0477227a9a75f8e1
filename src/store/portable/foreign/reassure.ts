import { stripComments } from 'jsonc-parser';
import * as z from 'zod';
import { mean } from '../../../analyse/stats/describe.js';
import { UsageError } from '../../../core/errors.js';
import { parseJson } from '../../../core/input/document.js';
import { validate } from '../../../core/input/validate.js';
import { amountSchema, type Reading } from './foreign-run.js';

const headerSchema = z.object({
  metadata: z.object({
    branch: z.string().nullish(),
    commitHash: z.string().nullish(),
    creationDate: z.iso.datetime({ offset: true }).nullish(),
  }),
});

const amounts = z.array(amountSchema).min(1);
const entrySchema = z.object({
  name: z.string().trim().min(1),
  type: z.enum(['render', 'function', 'async function']).default('render'),
  runs: z.number(),
  meanDuration: z.number(),
  durations: amounts,
  counts: amounts,
});

/** A `.perf` file has one JSON object a line: perhaps metadata, and then a test each. */
export function readReassure(file: string, text: string): Reading[] {
  let metadata: z.infer<typeof headerSchema>['metadata'] = {};
  const readings = new Map<string, Reading>();
  for (const [index, line] of stripComments(text, ' ')
    .split(/\r\n|\r|\n/)
    .entries()) {
    if (line.trim() === '') continue;
    const document = { file: `${file}:${index + 1}`, value: parseLine(line, `${file}:${index + 1}`) };
    if (document.value instanceof Object && 'metadata' in document.value) {
      metadata = validate(headerSchema, document).metadata;
      continue;
    }
    const { name, durations, counts, meanDuration } = validate(entrySchema, document);
    if (readings.has(name))
      throw new UsageError(`${document.file}: a second test is named "${name}". Rename one, and run Reassure again.`);
    const actual = Number(mean(durations).toPrecision(6));
    const disagrees = Math.abs(actual - meanDuration) > meanDuration / 1000;
    readings.set(name, {
      tool: 'reassure',
      name,
      iterations: Array.from({ length: Math.max(durations.length, counts.length) }, (_, run) => ({
        'test-duration': durations[run],
        'test-count': counts[run],
      })),
      notes: disagrees
        ? [`The file gives a mean of ${meanDuration} ms, and durations that average ${actual}. The durations are used.`]
        : [],
      commit: metadata.commitHash ?? undefined,
      branch: metadata.branch ?? undefined,
      createdAt: metadata.creationDate ? new Date(metadata.creationDate).toISOString() : undefined,
    });
  }
  if (readings.size === 0) throw new UsageError(`${file} holds no tests. Check that Reassure ran some.`);
  return [...readings.values()];
}

function parseLine(line: string, place: string): unknown {
  try {
    return parseJson(place, line.trim()).value;
  } catch {
    throw new UsageError(`${place}: this line is not valid JSON. Import the file as Reassure wrote it.`);
  }
}
