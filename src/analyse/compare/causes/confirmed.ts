import type { Culprit, Experiment } from '../../../core/run/experiment.js';
import type { ChangedLine } from '../../changes/changed-lines.js';
import { mostBy } from '../../stats/describe.js';
import type { Cause } from '../comparison.js';
import { MIN_SCORE, rankLines } from './blame.js';
import type { Suspect } from './suspect.js';

/** Each culprit as a fact, joined to what grew: the suspect that its hunk is most linked to, or else the heaviest. */
export function confirmedCauses(
  { culprits }: Experiment,
  groups: Suspect[][],
  lines: ChangedLine[],
): { cause: Cause; suspect: Suspect | undefined }[] {
  const taken = new Set<Suspect | undefined>();
  return culprits.map((culprit) => {
    const { file, line, from, to, code, hunk, share, check } = culprit;
    const own = lines.filter((each) => each.file === file && from <= each.line && each.line <= to);
    const linked = mostBy(
      groups.flatMap((suspects) => rankLines(suspects, own).slice(0, 1)),
      ({ score }) => score,
    );
    const leaders = groups.flatMap((suspects) => suspects.slice(0, 1));
    const suspect =
      (linked && linked.score >= MIN_SCORE ? linked.best?.suspect : undefined) ??
      leaders.find((each) => !taken.has(each)) ??
      leaders[0];
    taken.add(suspect);
    const facts = suspect?.cause ?? {
      kind: 'wait',
      name: check,
      base: 0,
      head: 0,
      unit: '',
      why: 'it is over its limit',
    };
    const chain = `${describeUndoing(culprit)}${suspect ? `. With it, ${suspect.effect}` : ''}`;
    return { suspect, cause: { ...facts, file, line, code, hunk, chain, confirmed: true, share } };
  });
}

/** Such as `Undoing equal.js:1 removes 97% of the rise in estimated-cpu`. */
function describeUndoing({ file, from, to, share, check, isFinding, alongWith }: Culprit): string {
  const place = `${file.split('/').at(-1)}:${from}${to > from ? `–${to}` : ''}`;
  const others =
    alongWith > 0 ? `, with ${alongWith === 1 ? '1 hunk that goes' : `${alongWith} hunks that go`} with it,` : '';
  const result = isFinding
    ? `makes the check of ${check} pass`
    : `removes ${Math.round(100 * share)}% of the rise in ${check}`;
  return `Undoing ${place}${others} ${result}`;
}
