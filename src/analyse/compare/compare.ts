import { distinctCaveats, type Caveat } from '../../core/run/caveat.js';
import type { Changes } from '../../core/run/changes.js';
import type { Experiment } from '../../core/run/experiment.js';
import { samplesAgainst, type Run } from '../../core/run/run.js';
import { addUpCoverage } from '../changes/coverage.js';
import { NOT_PRICED } from '../metrics/count/estimated-cpu.js';
import { findMetric } from '../metrics/imported.js';
import { runCaveats } from '../metrics/run-caveats.js';
import { assess, type Assessment } from '../verdict/assess.js';
import { findRegressions, foldChecks, type Check, type Rule } from '../verdict/check.js';
import { isInterleaved } from '../verdict/comparability.js';
import { isWasteful, wasteLimit } from '../verdict/cost.js';
import type { Family } from '../verdict/false-alarm-budget.js';
import { findKeptMemory } from '../verdict/harms/leak.js';
import { findUnchecked } from '../verdict/harms/stale.js';
import { rise, type Judgement } from '../verdict/judge.js';
import { countsOf } from '../verdict/shared-counts.js';
import { formatRise } from '../verdict/threshold.js';
import { findCauses } from './causes/find-causes.js';
import {
  HARM_KINDS,
  type Comparison,
  type ExperimentSummary,
  type MetricComparison,
  type Metrics,
  type WaitComparison,
} from './comparison.js';
import { metricCaveats } from './metric-caveats.js';
import { uncomparedPasses } from './uncompared.js';
import { findUnpriced } from './unpriced.js';

/** Under these, a metric's own movement does not count. */
const SET_ASIDE: Rule[] = ['trade-off', 'moved-to-worker', 'less-cpu', 'overruled', 'unconfirmed', 'doubtful-gain'];
const NOTED: Partial<Record<Rule, Caveat['code']>> = {
  overruled: 'estimate-overruled',
  'less-cpu': 'more-work-less-cpu',
};
const MAX_NAMED = 3;

/** `changes` is for sides that were measured apart, and so have none stored. It is asked for only to explain a regression. */
export function compare(
  base: Run,
  head: Run,
  family: Family = { scenarios: 1 },
  changes?: () => Changes | undefined,
): Comparison {
  const runs = { base, head };
  const assessment = assess(runs, family);
  const { checks, notComparable, same, series, harms, doubts, budgets } = assessment;
  const [verdict, metrics] = [foldChecks(checks), deriveMetrics(assessment)];
  const experiment = samplesAgainst(base, head, 'experiment');
  // A budget can break with no regression.
  const isExplained = verdict === 'regressed' || Boolean(experiment?.culprits.length);
  const changed = isExplained ? (samplesAgainst(base, head, 'changes') ?? changes?.()) : undefined;
  const covered = samplesAgainst(base, head, 'coverage');
  const counts = notComparable === undefined ? countsOf(runs) : undefined;
  const notes = checks.flatMap(({ id, rule, reason }) =>
    NOTED[rule] ? [{ code: NOTED[rule], metric: id, message: reason }] : [],
  );

  const kept = counts && !harms.memory ? findKeptMemory(runs) : undefined;
  const isUntimed = counts && !same && verdict !== 'regressed' && !assessment.metrics['cpu-time']?.isGated;

  return {
    scenario: head.scenario,
    verdict,
    checks,
    comparable: notComparable === undefined,
    same,
    metrics,
    waits: deriveWaits(assessment),
    harms: HARM_KINDS.flatMap((kind) => (harms[kind] ? [{ kind, message: harms[kind].message }] : [])),
    growth: notComparable === undefined && !same ? describeGrowth(assessment) : undefined,
    ...(isExplained ? findCauses(runs, assessment, changed, experiment) : { causes: [], changedLines: [] }),
    experiment: experiment && summariseExperiment(experiment),
    changeCoverage: covered && addUpCoverage(covered.lines),
    caveats: distinctCaveats([
      ...[
        ...doubts.incomplete,
        doubts.screens,
        ...assessment.caveats,
        ...notes,
        counts && findUnchecked(counts),
        kept && { code: 'memory-kept' as const, message: kept.message },
        isUntimed ? findUnpriced(counts, samplesAgainst(base, head, 'changes')) : undefined,
      ].flatMap((each) => each ?? []),
      ...ownSteps(base),
      ...unreadFiles(changed),
      ...uncomparedPasses(runs, series),
      ...metricCaveats(series.base, series.head, metrics, isInterleaved(base, head)),
      ...runCaveats(head, series.head),
      ...runCaveats(base, series.base),
      ...budgets.unchecked,
    ]),
  };
}

function summariseExperiment({
  status,
  reason,
  builds,
  seconds,
  hunks,
  suspected,
  patch,
}: Experiment): ExperimentSummary {
  return { status, reason, builds, seconds, hunks, suspected, patch };
}

/** A metric's figures, with what its checks said of it. */
function withChecks({ difference, ...figures }: Judgement, checks: Check[]): MetricComparison {
  const counted = checks.filter(({ rule }) => !SET_ASIDE.includes(rule));
  const isTraded = checks.some(({ rule }) => rule === 'trade-off') && rise(figures) >= figures.threshold;
  if (counted.length === 0) return { ...figures, gated: false, ...(isTraded && { traded: true }) };
  const verdict = foldChecks(counted);
  return { ...figures, gated: true, verdict, ...(verdict !== 'inconclusive' && { iterationsNeeded: undefined }) };
}

function deriveMetrics({ metrics, checks }: Assessment): Metrics {
  const entries = Object.entries(metrics).map(([id, metric]) => {
    const { isGated, isUsers, bareThreshold, ...judgement } = metric;
    const own = checks.filter((check) => check.id === id && (check.step === undefined || findMetric(id)?.isWait));
    const isWaste = id === 'estimated-cpu' && own[0]?.status === 'fail' && metric.verdict !== 'regressed';
    return [id, withChecks(isWaste ? { ...judgement, threshold: wasteLimit(metric) } : judgement, own)];
  });
  return Object.fromEntries(entries) as Metrics;
}

function deriveWaits({ waits, checks }: Assessment): WaitComparison[] {
  return waits.map(({ id, step, best }) => {
    const own = checks.filter((check) => check.id === id && check.step === step?.name);
    return { id, step: step?.name, ...withChecks(best, own) };
  });
}

function ownSteps({ ownSteps: names }: Run): Caveat[] {
  if (!names) return [];
  return [
    {
      code: 'own-steps',
      message: `The change edits this scenario, so the base ran its own version of: ${names.join(', ')}.`,
    },
  ];
}

function unreadFiles(changes: Changes | undefined): Caveat[] {
  if (!changes?.unread) return [];
  const { files, unread } = changes;
  const message = `The diff is too large to read in full: ${unread.toLocaleString('en-US')} of its ${(files.length + unread).toLocaleString('en-US')} files were not searched for the cause. Those whose work changed most came first.`;
  return [{ code: 'changes-cut', message }];
}

/** Such as `More work (js-calls +21%), which costs +0.8% by the estimate.` */
function describeGrowth(assessment: Assessment): string | undefined {
  const { metrics, checks } = assessment;
  const [estimate, cpu] = [metrics['estimated-cpu'], metrics['cpu-time']];
  const failed = findRegressions(checks);
  const costsMore = failed.some(({ id }) => id === 'estimated-cpu');
  const [waste] = costsMore && isWasteful(assessment) ? assessment.waste : [];
  const grown = Object.entries(metrics)
    .filter(([id, { pass, verdict }]) => pass === 'count' && verdict === 'regressed' && !NOT_PRICED.includes(id))
    .sort(([, a], [, b]) => (b.change ?? Number.MAX_VALUE) - (a.change ?? Number.MAX_VALUE))
    .slice(0, MAX_NAMED)
    .map(([id, metric]) => `${id} ${formatRise(metric)}`);
  if (!estimate || (grown.length === 0 && !waste)) return undefined;

  const measured = cpu?.isGated && cpu.interval ? ` and ${formatRise(cpu)} as measured` : '';
  if (estimate.head <= estimate.base)
    return `Some work grew (${grown.join(', ')}), but the total cost is ${formatRise(estimate)} by the estimate${measured}.`;
  const what = waste ? `Wasted work: ${waste.what}` : 'More work';
  return `${what}${grown.length > 0 ? ` (${grown.join(', ')})` : ''}, which costs ${formatRise(estimate)} by the estimate${measured}.`;
}
