import type { Pass } from '../../core/run/run.js';

export type Verdict = 'regressed' | 'improved' | 'unchanged' | 'inconclusive';

/** The rows of the manual's table of the rule, in docs/method.md. */
export const RULES = [
  'not-comparable',
  'harm',
  'budget',
  'request-loop',
  'trade-off',
  'moved-to-worker',
  'less-cpu',
  'untimed',
  'overruled',
  'confirmed',
  'waste',
  'unconfirmed',
  'far-under',
  'doubtful-gain',
  'threshold',
  'incomplete',
] as const;
export type Rule = (typeof RULES)[number];

/** One thing that was judged. The checks alone decide a verdict, an exit code, and what a gate measures next. */
export interface Check {
  /** A metric's id, a kind of harm, `budget:` and a metric's id, or `comparison`. */
  id: string;
  /** For a metric at one step, and not over all of them. */
  step?: string;
  status: 'pass' | 'fail' | 'unsure';
  rule: Rule;
  reason: string;
  /** The pass whose further iterations could change its status. */
  needs?: Pass | undefined;
  /** It passed by getting better. */
  improved?: true;
}

const WORST_FIRST: Verdict[] = ['regressed', 'inconclusive', 'improved', 'unchanged'];

export function worstVerdict(verdicts: Verdict[]): Verdict {
  return WORST_FIRST.find((verdict) => verdicts.includes(verdict)) ?? 'unchanged';
}

export function toVerdict({ status, improved }: Check): Verdict {
  return ({ fail: 'regressed', unsure: 'inconclusive', pass: improved ? 'improved' : 'unchanged' } as const)[status];
}

/** A budget is the head's alone, so it is no part of how the sides compare. */
export const isComparing = ({ rule }: Check): boolean => rule !== 'budget';

export const foldChecks = (checks: Check[]): Verdict => worstVerdict(checks.filter(isComparing).map(toVerdict));

/** The checks that give a comparison its verdict. */
export function findDeciding(checks: Check[]): Check[] {
  const verdict = foldChecks(checks);
  return checks.filter((check) => isComparing(check) && toVerdict(check) === verdict);
}

export const findRegressions = (checks: Check[]): Check[] =>
  checks.filter((check) => isComparing(check) && check.status === 'fail');
