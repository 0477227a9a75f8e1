import type { MetricValue } from '../metrics/summary.js';

/** One commit, or one run where commits are not known. */
export interface TrendPoint {
  /** The newest run behind it. */
  run: string;
  measuredAt: string;
  commit?: string | undefined;
  subject?: string | undefined;
  pruned: boolean;
}

/** A movement between two of a trend's points, given by their indexes. */
export interface Movement {
  from: number;
  to: number;
  /** As `git log` takes it: the commits after `from`, up to and including `to`. */
  commits?: string | undefined;
  before: number;
  after: number;
  /** A fraction of `before`; null when that is zero. */
  change: number | null;
  /** `changed` is for a metric that has no better direction, and for a count whose cost did not move. */
  verdict: 'regressed' | 'improved' | 'changed';
}

export interface MetricTrend extends Pick<MetricValue, 'unit' | 'pass' | 'exact'> {
  gated: boolean;
  /** One for each point; null where the metric was not measured. */
  values: (number | null)[];
  changes: Movement[];
  /** Worsening by more than the threshold, in steps that were each below it. */
  creep?: Movement | undefined;
}

/** What must be equal for figures to share a line. The host is not part of it: CI hosts come and go. */
export interface Environment {
  target: string;
  engine: string;
  cpu: string;
  cores: number;
  os: string;
  scenarioHash: string;
  timingMethod?: string | undefined;
}

/** In the environment of counts from several machines. */
export const ANY_MACHINE = { cpu: 'any CPU', cores: 0, timingMethod: undefined };

/** One scenario in one environment, oldest point first. */
export interface Trend {
  scenario: string;
  environment: Environment;
  points: TrendPoint[];
  metrics: Record<string, MetricTrend>;
}

export interface History {
  /** By scenario, and then the most recently measured first. */
  trends: Trend[];
  /** How many finished runs are in no trend, by reason. */
  leftOut: { variants: number; otherBranches: number; uncommitted: number };
}
