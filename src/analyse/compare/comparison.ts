import type { Caveat } from '../../core/run/caveat.js';
import type { Pass } from '../../core/run/run.js';
import type { Unit } from '../metrics/metric.js';
import type { Interval } from '../stats/difference.js';

export type Verdict = 'regressed' | 'improved' | 'unchanged' | 'inconclusive';

export interface MetricComparison {
  base: number;
  head: number;
  /** A fraction of the base; null when the base is zero and the head is not. */
  change: number | null;
  verdict: Verdict;
  unit: Unit;
  pass: Pass;
  /** Counted work that repeated exactly on both sides. */
  exact: boolean;
  /** Whether its verdict counts towards the comparison's. */
  gated: boolean;
  /** The smallest difference that matters, in the metric's unit. */
  threshold: number;
  /** 95%, of head minus base, in the metric's unit. Absent with fewer than two iterations. */
  interval?: Interval;
  iterations: number;
  /** With an inconclusive verdict: how many iterations would settle it, if the noise stays as it is. */
  iterationsNeeded?: number;
}

export interface Cause {
  kind: 'component' | 'function' | 'built-in' | 'cpu' | 'browser' | 'library' | Harm['kind'];
  /** What grew, or came to harm. */
  name: string;
  /** The changed line that set it off, where there is one, and else where it is. Null for what belongs to no line. */
  file: string | null;
  line: number | null;
  base: number;
  head: number;
  /** What `base` and `head` count: such as `renders`, `blocks`, `calls`, `characters` or `ms`. */
  unit: string;
  /** Why it grew, in a phrase. */
  why: string;
  /** The text of the line. */
  code?: string | undefined;
  /** With a changed line: the diff around it, and the way from it to what grew, in a sentence. */
  hunk?: string;
  chain?: string;
}

/** What fails a comparison whatever the two sides cost. */
export interface Harm {
  kind: 'stale' | 'leak' | 'error';
  message: string;
}

/** A line of the head that differs from the base. */
interface LineOfChange {
  file: string;
  line: number;
  code: string;
}

export interface Comparison {
  scenario: string;
  verdict: Verdict;
  /** False when the two runs differ so much that no metric could be gated. */
  comparable: boolean;
  /** Present when no timings were compared because they could not differ: the sides are one `build`, or ran the same `code`. */
  same?: 'build' | 'code' | undefined;
  metrics: Record<string, MetricComparison>;
  harms: Harm[];
  /** In one line: which work grew, and what that costs. Absent when none did. */
  growth?: string | undefined;
  /** Largest first. */
  causes: Cause[];
  /** The changed lines that ran, when none of them can be told to be the cause. */
  changedLines: LineOfChange[];
  caveats: Caveat[];
}

const WORST_FIRST: Verdict[] = ['regressed', 'inconclusive', 'improved', 'unchanged'];

export function worstVerdict(verdicts: Verdict[]): Verdict {
  return WORST_FIRST.find((verdict) => verdicts.includes(verdict)) ?? 'unchanged';
}
