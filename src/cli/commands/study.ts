import { join } from 'node:path';
import type { Study } from '../../analyse/study/study.js';
import { isExplained } from '../../core/errors.js';
import { EXIT } from '../../core/exit-code.js';
import { studyScenario, type StudyJob } from '../../jobs/study.js';
import { renderStudyHtml } from '../../report/html/study-html.js';
import { resultJson } from '../../report/json.js';
import { renderStudy } from '../../report/terminal/study-table.js';
import { plain } from '../../report/terminal/text.js';
import type { Context } from '../context.js';
import { withProgress } from '../progress/progress.js';
import { shortPath, writeOutput } from '../show-result.js';

type Flags = Omit<StudyJob, keyof Context | 'scenario'> & { out?: string };

export async function study(context: Context, scenario: string, flags: Flags): Promise<number> {
  const { output } = context;
  const found = await withProgress(context, (shared) => studyScenario({ ...flags, ...shared, scenario }));
  const { command, base, rows, rankedBy } = found;
  const report = writeStudy(found, context, flags.out);
  const { runs, comparisons } = resultJson({ kind: 'comparison', command, entries: rows });
  const [baseRun] = resultJson({ kind: 'run', command, entries: [base] }).runs;
  output.show(renderStudy(found, output.paint) + (report ? `\n\nReport: ${shortPath(report)}` : ''), {
    scenario: found.scenario,
    rankedBy,
    base: baseRun,
    runs,
    comparisons,
    report,
  });
  return rows.some(({ head }) => head.failure) ? EXIT.couldNotMeasure : EXIT.ok;
}

/** A report that cannot be written does not cost the table, which may have taken minutes. */
function writeStudy(found: Study, { output, cwd }: Context, out: string | undefined): string | undefined {
  try {
    return writeOutput(out ?? join(cwd, 'reports', `study-${found.base.head.id}.html`), renderStudyHtml(found));
  } catch (error) {
    if (!isExplained(error)) throw error;
    output.say(plain(error.message));
    return undefined;
  }
}
