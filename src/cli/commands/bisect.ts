import type { Result } from '../../analyse/result.js';
import { EXIT } from '../../core/exit-code.js';
import { bisectScenario, type Bisection, type BisectJob, type NamedCommit } from '../../jobs/bisect.js';
import { shortId } from '../../project/git/commit.js';
import { oneLine } from '../../report/terminal/text.js';
import type { Context } from '../context.js';
import { withProgress } from '../progress/progress.js';
import { showResult } from '../show-result.js';

type Flags = Omit<BisectJob, keyof Context | 'scenario'> & { out?: string };

export async function bisect(context: Context, scenario: string, flags: Flags): Promise<number> {
  const bisection = await withProgress(context, (shared) => bisectScenario({ ...flags, ...shared, scenario }));
  const { suspects, steps, entry } = bisection;
  const result: Result = { kind: 'comparison', command: context.commandLine, entries: [entry] };
  showResult(result, context, flags.out, {
    text: describe(bisection).map(oneLine).join('\n'),
    json: { firstBad: suspects.length === 1 ? suspects[0] : null, suspects, steps },
  });
  if (suspects.length > 0) return EXIT.regression;
  return entry.comparison?.verdict === 'inconclusive' ? EXIT.couldNotMeasure : EXIT.ok;
}

function describe({ suspects, steps }: Bisection): string[] {
  const name = ({ commit, subject }: NamedCommit): string => `${shortId(commit)} ${subject}`;
  const skipped = steps.flatMap((step) => (step.reason ? `Skipped ${name(step)}: ${step.reason.split('\n')[0]}` : []));
  const [first, second] = suspects;
  if (!first)
    return [
      'The count pass finds nothing clearly worse at --bad, so there is nothing to search for. `gate` also compares times.',
    ];
  if (!second) return [...skipped, `The first bad commit is ${name(first)}`];
  return [...skipped, 'The first bad commit is one of these:', ...suspects.map((suspect) => `  ${name(suspect)}`)];
}
