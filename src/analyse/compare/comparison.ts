import type { Caveat } from '../../core/run/caveat.js';
import type { Experiment } from '../../core/run/experiment.js';
import type { ChangeCoverage } from '../changes/coverage.js';
import type { Check, Verdict } from '../verdict/check.js';
import type { Judgement } from '../verdict/judge.js';

export interface MetricComparison extends Omit<Judgement, 'difference'> {
  /** Whether its verdict counts towards the comparison's. */
  gated: boolean;
  /** It does not count because the user gains more elsewhere. */
  traded?: true;
}
export type Metrics = Record<string, MetricComparison>;

/** The load, or a step's response, content or CPU. */
export interface WaitComparison extends MetricComparison {
  id: string;
  step?: string | undefined;
}

export const HARM_KINDS = ['error', 'stale', 'leak', 'memory'] as const;

export interface Cause {
  kind: 'component' | 'function' | 'built-in' | 'cpu' | 'browser' | 'library' | 'network' | 'wait' | Harm['kind'];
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
  /** Undoing this change removed the regression. A line without this is only the likeliest. */
  confirmed?: true;
  /** With `confirmed`: how much of the rise went, from 0 to 1. */
  share?: number;
}

/** What fails a comparison whatever the two sides cost. */
export interface Harm {
  kind: (typeof HARM_KINDS)[number];
  message: string;
}

/** A line of the head that differs from the base. */
interface LineOfChange {
  file: string;
  line: number;
  code: string;
}

export type ExperimentSummary = Pick<
  Experiment,
  'status' | 'reason' | 'builds' | 'seconds' | 'hunks' | 'suspected' | 'patch'
>;

export interface Comparison {
  scenario: string;
  /** All that was judged. The verdict, and each metric's `gated`, are derived from them. */
  checks: Check[];
  verdict: Verdict;
  /** False when the two runs differ so much that no metric could be gated. */
  comparable: boolean;
  /** Present when no timings were compared because they could not differ: the sides are one `build`, or ran the same `code`. */
  same?: 'build' | 'code' | undefined;
  metrics: Record<string, MetricComparison>;
  waits: WaitComparison[];
  harms: Harm[];
  /** In one line: which work grew, and what that costs. Absent when none did. */
  growth?: string | undefined;
  /** Largest first. */
  causes: Cause[];
  /** The changed lines that ran, when the regression could not be attributed to one. */
  changedLines: LineOfChange[];
  /** Present when the gate failed between two states of a git repository. */
  experiment?: ExperimentSummary | undefined;
  /** Of this scenario alone. Absent outside a gate, and without source maps. */
  changeCoverage?: ChangeCoverage | undefined;
  caveats: Caveat[];
}
