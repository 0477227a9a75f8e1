import type { Changes } from '../../../core/run/changes.js';
import type { Experiment } from '../../../core/run/experiment.js';
import type { Run } from '../../../core/run/run.js';
import type { Sides } from '../../../core/run/sides.js';
import { changedLinesOf, type ChangedLine } from '../../changes/changed-lines.js';
import { whenRunIn } from '../../changes/when-run.js';
import type { Assessment } from '../../verdict/assess.js';
import type { Cause, Comparison } from '../comparison.js';
import { blame } from './blame.js';
import { confirmedCauses } from './confirmed.js';
import { gatherSuspects } from './gather-suspects.js';
import type { Suspect } from './suspect.js';
import { costSuspects } from './suspects.js';

const MAX_CAUSES = 8;
const MAX_LINES = 20;

/** The changed lines that an experiment confirmed, or else one that is clearly the likeliest; then what grew. */
export function findCauses(
  runs: Sides<Run>,
  assessment: Assessment,
  changes: Changes | undefined,
  experiment: Experiment | undefined,
): Pick<Comparison, 'causes' | 'changedLines'> {
  const all = changes ? changedLinesOf(changes, whenRunIn(runs)) : [];
  const { apart, ofCost, grown } = gatherSuspects(runs, assessment);
  const groups = [...apart, ofCost];
  const lines = all.filter((line) => isStillSuspected(line, experiment));
  const named = experiment?.culprits.length
    ? confirmedCauses(experiment, groups, all)
    : groups.flatMap((suspects) => blame(suspects, lines) ?? []);

  // With a diff that explains nothing, a function that it does not touch is at most a victim.
  const isVictim = ({ cause }: Suspect): boolean =>
    cause.kind === 'cpu' && named.length === 0 && all.some(({ switched }) => !switched);
  const isUnexplained = (suspects: Suspect[]): boolean =>
    !named.some(({ suspect }) => suspect && suspects.includes(suspect));
  const others = [
    ...apart.filter(isUnexplained).flatMap((suspects) => suspects.slice(0, 1)),
    ...grown.filter((suspect) => isUnexplained([suspect])),
  ].map((suspect) => (isVictim(suspect) ? placeless(suspect.cause) : suspect.cause));
  return {
    causes: distinct([...named.map(({ cause }) => cause), ...others])
      .slice(0, MAX_CAUSES)
      .map(withReadableCode),
    changedLines: named.length > 0 || changes?.switched ? [] : worthListing(lines),
  };
}

/** Whether the counts leave a rise in CPU time unexplained, so that another profile is worth its time. */
export function needsProfile(runs: Sides<Run>, assessment: Assessment): boolean {
  const { counted, timed, hearsProfile } = costSuspects(runs, assessment);
  if (!hearsProfile) return false;
  const [first, second] = timed;
  return (counted[0]?.weight ?? 0) < 0.4 && (first?.weight ?? 0) < Math.max(0.5, 4 * (second?.weight ?? 0));
}

/** A search that was cut off has still cleared some hunks. */
function isStillSuspected({ file, line }: ChangedLine, experiment: Experiment | undefined): boolean {
  return experiment?.suspected?.some((hunk) => hunk.file === file && hunk.from <= line && line <= hunk.to) ?? true;
}

function placeless({ kind, name, base, head, unit, why }: Cause): Cause {
  return { kind, name, file: null, line: null, base, head, unit, why };
}

/** A lone bracket tells a reader nothing. */
const withReadableCode = (cause: Cause): Cause => (/\w/.test(cause.code ?? '') ? cause : { ...cause, code: undefined });

function distinct(causes: Cause[]): Cause[] {
  const isSame = (a: Cause, b: Cause): boolean =>
    a.chain !== undefined && b.chain !== undefined
      ? a.file === b.file && a.line === b.line
      : a.name === b.name && a.file === b.file;
  return causes.filter((cause, index) => causes.findIndex((other) => isSame(other, cause)) === index);
}

function worthListing(lines: ChangedLine[]): Comparison['changedLines'] {
  return lines
    .filter(({ imports }) => !imports)
    .sort((a, b) => Number(a.familiar) - Number(b.familiar))
    .slice(0, MAX_LINES)
    .map(({ file, line, code }) => ({ file, line, code }));
}
