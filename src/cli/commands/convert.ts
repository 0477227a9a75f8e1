import { EXIT } from '../../core/exit-code.js';
import { convertTests, type ConvertJob } from '../../jobs/convert/convert.js';
import type { Converted } from '../../jobs/convert/converted.js';
import { counted } from '../../report/figures.js';
import { oneLine } from '../../report/terminal/text.js';
import type { Context } from '../context.js';
import { withProgress } from '../progress/progress.js';
import { shortPath } from '../show-result.js';

export async function convert(
  context: Context,
  paths: string[],
  flags: Omit<ConvertJob, keyof Context | 'paths'>,
): Promise<number> {
  const tests = await withProgress(context, (shared) => convertTests({ ...flags, ...shared, paths }));
  const kept = tests.filter(({ status }) => status !== 'skipped');
  const variables = [...new Set(tests.flatMap((each) => each.variables))];
  const lines = [
    ...tests.flatMap(linesOf),
    '',
    ...new Set(tests.flatMap(({ notes }) => notes)),
    `${kept.length} of ${counted(tests.length, 'test')} ${kept.length === 1 ? 'is a scenario' : 'are scenarios'}.`,
    ...(variables.length > 0 ? [`Set ${variables.join(' and ')} to run them.`] : []),
    ...(kept.length > 0 ? ['Commit their folder, and see that the config lists it under "scenarios".'] : []),
  ];
  context.output.show(lines.join('\n'), { tests });
  return kept.length > 0 ? EXIT.ok : EXIT.couldNotMeasure;
}

function linesOf({ test, status, file = '', reason = '', leftOut }: Converted): string[] {
  const said = {
    written: `Wrote ${shortPath(file)}`,
    edited: `Kept ${shortPath(file)}, which has been edited. Delete it, and any tape of it, to convert the test again.`,
    skipped: oneLine(`Skipped ${test}. ${reason}`),
  };
  return [
    said[status],
    ...leftOut.map(
      ({ place, call, why }) => `  ${oneLine(`Left out ${call}${place ? ` at ${place}` : ''}, as ${why}.`)}`,
    ),
  ];
}
