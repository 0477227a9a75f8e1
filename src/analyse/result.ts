import { EXIT } from '../core/exit-code.js';
import { samplesAgainst, type Run } from '../core/run/run.js';
import { advise } from './advice/advise.js';
import type { Advice } from './advice/rule.js';
import { addUpCoverage, type ChangeCoverage } from './changes/coverage.js';
import { checkUpOf, type CheckUp, type Smoothness } from './check-up.js';
import type { Comparison } from './compare/comparison.js';
import type { RecentTrend } from './history/recent-trend.js';
import { measureBudgets } from './metrics/budgets.js';
import { seriesOf } from './metrics/series.js';
import { summarise, type Summary } from './metrics/summary.js';
import { foldChecks, isComparing, worstVerdict, type Check, type Verdict } from './verdict/check.js';
import { checkBudgets } from './verdict/decide.js';
import { isSlow } from './waits/quickness.js';

/** One scenario's part of a result. */
export interface Entry {
  head: Run;
  summary: Summary;
  /** The comparison's, or else those of the head's budgets. */
  checks: Check[];
  base?: Run | undefined;
  comparison?: Comparison | undefined;
  /** What the head shows by itself, where there is no comparison. */
  checkUp?: CheckUp | undefined;
  /** The base does not have this scenario, so there is nothing to compare with. */
  isNew?: boolean | undefined;
  /** The stated reason for which a regression here is accepted. */
  accepted?: string | undefined;
  trend?: RecentTrend | undefined;
}

/** The only input of every renderer. */
export interface Result {
  /** `run` measures one side, and may compare it with a baseline; `comparison` is a gate, a compare or a merge. */
  kind: 'run' | 'comparison';
  /** The command that reproduces it. */
  command: string;
  entries: Entry[];
  /** The percentage of the changed lines that must have run. */
  minCoverage?: number | undefined;
}

export type Outcome =
  'failed' | 'interrupted' | 'not-comparable' | 'over-budget' | 'accepted' | 'new' | 'untouched' | 'measured' | Verdict;

const WORST_FIRST: ReturnType<typeof standingOf>[] = [
  'failed',
  'interrupted',
  'regressed',
  'over-budget',
  'not-comparable',
  'inconclusive',
  'accepted',
  'drops-frames',
  'stalls',
  'slow',
  'new',
  'improved',
  'unchanged',
  'untouched',
  'smooth',
  'measured',
];

export function entryOf(head: Run, rest: Omit<Entry, 'head' | 'summary' | 'checks'> = {}): Entry {
  const summary = summarise(head);
  if (rest.comparison && rest.base) summary.advice = adviceOnChange(summary.advice, rest.base, rest.comparison);
  if (rest.comparison) return { head, summary, ...rest, checks: rest.comparison.checks };
  return {
    head,
    summary,
    ...rest,
    checks: checkBudgets(measureBudgets(head, seriesOf(head))),
    checkUp: checkUpOf(head, summary),
  };
}

/** A comparison is about the change, so it has only advice that is new, and on what made it fail. */
function adviceOnChange(advice: Advice[], base: Run, { verdict, causes }: Comparison): Advice[] {
  const earlier = verdict === 'regressed' ? advise(base) : advice;
  return advice.filter(
    ({ rule, place }) =>
      !earlier.some((old) => old.rule === rule && old.place?.name === place?.name) &&
      (!place ||
        causes.some(({ name, file, line }) => name === place.name || (file === place.file && line === place.line))),
  );
}

export function outcomeOf({ head, checks, comparison, isNew, accepted }: Entry): Outcome {
  if (head.status === 'failed') return 'failed';
  if (head.status !== 'complete') return 'interrupted';
  const verdict = foldChecks(checks);
  if (verdict === 'regressed' && accepted === undefined) return 'regressed';
  if (checks.some((check) => !isComparing(check) && check.status === 'fail')) return 'over-budget';
  if (head.shortcut?.reason === 'untouched') return 'untouched';
  if (!comparison) return isNew ? 'new' : 'measured';
  if (checks.some(({ rule }) => rule === 'not-comparable')) return 'not-comparable';
  return verdict === 'regressed' ? 'accepted' : verdict;
}

/** A run with no base has no verdict, so what it shows of its frames and waits stands for one. */
export function standingOf(entry: Entry): Outcome | Smoothness['verdict'] | 'slow' {
  const outcome = outcomeOf(entry);
  if (outcome !== 'measured') return outcome;
  const frames = entry.checkUp?.smoothness?.verdict ?? outcome;
  return ['smooth', 'measured'].includes(frames) && entry.checkUp?.quickness.some(isSlow) ? 'slow' : frames;
}

/** Among runs that stand alike, the one with the least headroom comes first. */
export function worstFirst(entries: Entry[]): Entry[] {
  return entries
    .map((entry) => ({
      entry,
      rank: WORST_FIRST.indexOf(standingOf(entry)),
      busy: entry.checkUp?.headroom?.busy ?? 0,
    }))
    .sort((a, b) => a.rank - b.rank || b.busy - a.busy)
    .map(({ entry }) => entry);
}

/** A scenario that could not be measured leaves the whole in doubt. */
export function verdictOf({ entries }: Result): Verdict {
  return worstVerdict(
    entries.map(({ head, checks }) => (head.status === 'complete' ? foldChecks(checks) : 'inconclusive')),
  );
}

/** What `--strict` does not let pass. */
export function isUnsettled(entry: Entry): boolean {
  return (
    outcomeOf(entry) === 'inconclusive' ||
    entry.checks.some((check) => !isComparing(check) && check.status === 'unsure')
  );
}

/** Over all the scenarios. Undefined where none of them could tell. */
export function coverageOf({ entries }: Result): ChangeCoverage | undefined {
  const known = entries.flatMap(({ base, head }) => (base && samplesAgainst(base, head, 'coverage')) ?? []);
  return known.length > 0 ? addUpCoverage(known.flatMap(({ lines }) => lines)) : undefined;
}

export function isUnderCovered(result: Result): boolean {
  const { changed = 0, ran = 0 } = coverageOf(result) ?? {};
  return 100 * ran < (result.minCoverage ?? 0) * changed;
}

/** A known regression outranks a scenario that could not be measured: it is the surer news. */
export function exitCodeFor(result: Result, strict = false): number {
  const { entries, minCoverage } = result;
  const any = (...wanted: Outcome[]): boolean => entries.some((entry) => wanted.includes(outcomeOf(entry)));
  if (any('regressed', 'over-budget')) return EXIT.regression;
  if (any('failed', 'interrupted', 'not-comparable') || (minCoverage && !coverageOf(result)))
    return EXIT.couldNotMeasure;
  if (isUnderCovered(result)) return EXIT.regression;
  return strict && entries.some(isUnsettled) ? EXIT.inconclusive : EXIT.ok;
}
