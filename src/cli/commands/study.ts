import { join } from 'node:path';
import { studyScenario, type StudyJob } from '../../jobs/study.js';
import { renderStudyHtml } from '../../report/html/study-html.js';
import { resultJson } from '../../report/json.js';
import { renderStudy } from '../../report/terminal/study-table.js';
import type { Context } from '../context.js';
import { EXIT } from '../exit-code.js';
import { withProgress } from '../progress/progress.js';
import { shortPath, writeOutput } from '../show-result.js';

type Flags = Omit<StudyJob, keyof Context | 'scenario'> & { out?: string };

export async function study(context: Context, scenario: string, flags: Flags): Promise<number> {
  const { output, cwd } = context;
  const found = await withProgress(context, (shared) => studyScenario({ ...flags, ...shared, scenario }));
  const { command, base, rows, rankedBy } = found;
  const report = writeOutput(flags.out ?? join(cwd, 'reports', `study-${base.head.id}.html`), renderStudyHtml(found));
  const { runs, comparisons } = resultJson({ kind: 'comparison', command, entries: rows });
  const [baseRun] = resultJson({ kind: 'run', command, entries: [base] }).runs;
  output.show(`${renderStudy(found, output.paint)}\n\nReport: ${shortPath(report)}`, {
    scenario: found.scenario,
    rankedBy,
    base: baseRun,
    runs,
    comparisons,
    report,
  });
  return rows.some(({ head }) => head.failure) ? EXIT.couldNotMeasure : EXIT.ok;
}
