import { EXIT } from '../../core/exit-code.js';
import { masker } from '../../core/secrets/mask.js';
import { exploreApp, type Explored, type ExploreJob } from '../../jobs/explore/explore.js';
import { counted } from '../../report/figures.js';
import { oneLine } from '../../report/terminal/text.js';
import type { Context } from '../context.js';
import { withProgress } from '../progress/progress.js';
import { shortPath } from '../show-result.js';

const MAX_NAMED = 8;

const some = (names: string[]): string =>
  names.slice(0, MAX_NAMED).join(', ') + (names.length > MAX_NAMED ? ` and ${names.length - MAX_NAMED} more` : '');

export async function explore(
  context: Context,
  scenario: string | undefined,
  flags: Omit<ExploreJob, keyof Context | 'scenario'>,
): Promise<number> {
  const found = await withProgress(context, (shared) => exploreApp({ ...flags, ...shared, scenario }));
  const explored = { ...found, refused: found.refused.map((request) => masker.text(request)) };
  context.output.show(linesOf(explored).map(oneLine).join('\n'), explored);
  return explored.scenarios.length > 0 || explored.lines?.wanted === 0 ? EXIT.ok : EXIT.couldNotMeasure;
}

function linesOf({ scenarios, moves, lines, refused }: Explored): string[] {
  if (lines?.wanted === 0 && scenarios.length === 0)
    return [lines.changed === 0 ? 'No line of code has changed.' : 'The scenarios run every changed line already.'];
  const { wanted = 0, notReached = [] } = lines ?? {};
  return [
    ...scenarios.map(
      ({ file, steps, isNew }) =>
        `Wrote ${shortPath(file)} (${counted(steps, 'step')}${isNew ? ', which the base cannot do' : ''})`,
    ),
    `Tried ${counted(moves, 'input')}.${wanted > 0 ? ` Reached ${wanted - notReached.length} of ${counted(wanted, 'changed line')} that no scenario ran.` : ''}`,
    ...(notReached.length > 0
      ? [`Not reached: ${some(notReached)}. Try more --seconds, or begin from a scenario that gets nearer.`]
      : []),
    ...(refused.length > 0
      ? [
          `Not sent, as they could write or leave this machine: ${some(refused)}. To go past them, begin from a scenario with a tape.`,
        ]
      : []),
    scenarios.length > 0
      ? 'Read them, and commit those that you want to keep.'
      : 'Found nothing that can be done twice in the same way. Check the app with `cv-bench doctor`.',
  ];
}
