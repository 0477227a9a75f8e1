import type { Cause, Comparison } from '../analyse/compare/comparison.js';
import { counted, formatGrowth, formatLocation } from './figures.js';

const MAX_FILES = 3;

export const NO_LINE_BLAMED = 'Could not attribute the regression to one line. These changed lines ran:';

/** For a cause that has a changed line. Only an experiment makes it a fact. */
export const describeChain = ({ chain, confirmed }: Cause): string => `${confirmed ? 'Confirmed' : 'Likely'}: ${chain}`;

/** Such as `Row (src/Row.jsx:5), 431 → 1,270 renders: its parent rendered`, or the chain from a changed line. */
export function describeCause(cause: Cause): string {
  if (cause.chain) return `${describeChain(cause)} (${formatLocation(cause)}): ${cause.why}`;
  return `${cause.name}${cause.file ? ` (${formatLocation(cause)})` : ''}, ${formatGrowth(cause)}: ${cause.why}`;
}

/** How far the search for the cause came. */
export function describeExperiment({ experiment }: Pick<Comparison, 'experiment'>): string | undefined {
  if (!experiment) return undefined;
  const { status, reason, builds, seconds, hunks, suspected } = experiment;
  const effort = `${counted(builds, 'build')} and ${seconds} s`;
  if (status === 'confirmed') return `The experiment searched ${counted(hunks, 'hunk')} in ${effort}.`;
  if (status === 'inconclusive') return `No experiment could confirm a cause: ${reason?.replace(/\.$/, '')}.`;
  const files = [...new Set(suspected?.map(({ file }) => file))];
  const where = files.length <= MAX_FILES ? files.join(', ') : counted(files.length, 'file');
  const left = suspected
    ? `It narrowed ${counted(hunks, 'hunk')} to ${suspected.length}, in ${where}.`
    : `It has cleared none of ${counted(hunks, 'hunk')}.`;
  return `${builds === 0 ? 'No experiment was made.' : `The experiment stopped after ${effort}. ${left}`} \`cv-bench explain\` finishes the search.`;
}
