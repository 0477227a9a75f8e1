import type { Caveat } from '../../core/run/caveat.js';
import { sum } from '../stats/describe.js';
import type { Metrics } from './compare-metrics.js';
import type { MetricComparison } from './comparison.js';
import { excuseMovedWork, MAIN_THREAD, WORKERS, type Thread } from './threads.js';
import { BUSY_WAIT, type Waste } from './waste.js';

// All are shares of a metric's threshold, so that they follow the user's. The figures in brackets are for the usual 5%.
/** Plain waste fails from here (2%). */
const WASTE = 0.4;
/** An estimate that grew by this much (2.5%) has the gate look harder. */
const SUSPICIOUS = 0.5;
/** With the estimate over its threshold, CPU that surely rose by this much (3.5%) bears it out. */
const BORNE_OUT = 0.7;
/** So many pairs, with CPU up by less than half of what waste must cost, overrule the estimate. */
const PAIRS_TO_OVERRULE = 12;

/**
 * An interpreter's time follows its counts closely. So when the estimate is up by this much (20%) and Hermes feels
 * nothing, it has not done the work that V8 counted.
 */
const TOO_MUCH_TO_MISS = 4;

export interface CostRuling {
  /** The waste that fails the comparison. */
  waste: Waste[];
  /** The estimate is up by enough to look into. */
  suspected?: boolean | undefined;
  /** The estimate suspects what CPU time has neither borne out nor ruled out. */
  open: boolean;
  caveats: Caveat[];
}

const ENGINES_DIFFER: Caveat = {
  code: 'engines-differ',
  metric: 'cpu-time',
  message:
    'Hermes felt none of the work that V8 counted, so it probably took another path, as after a date that it cannot read or an error that is caught. The estimate decides. Check with --engine v8.',
};

const riseOf = ({ base, head }: MetricComparison): number => head - base;

/**
 * Settles between the estimate, plain waste and measured CPU time, by changing the verdicts and gating in `metrics`.
 * `polyfilledMs` is how much the estimate grew in work that the timed engine does not really do.
 */
export function ruleOnCost(metrics: Metrics, found: Waste[], polyfilledMs = 0): CostRuling {
  const main = ruleOnThread(metrics, MAIN_THREAD, found, excuseCheaperWork(metrics), polyfilledMs);
  excuseMovedWork(metrics);
  const workers = ruleOnThread(metrics, WORKERS, [], [], 0);
  return {
    waste: main.waste,
    suspected: main.suspected === true || workers.suspected,
    open: main.open || workers.open,
    caveats: [...main.caveats, ...workers.caveats],
  };
}

function ruleOnThread(
  metrics: Metrics,
  thread: Thread,
  found: Waste[],
  excused: Caveat[],
  polyfilledMs: number,
): CostRuling {
  const [estimate, cpu] = [metrics[thread.estimate], metrics[thread.measured]];
  if (!estimate?.gated) return { waste: [], open: false, caveats: excused };

  const least = WASTE * estimate.threshold;
  const wasteful =
    sum(found.map(({ ms }) => ms)) >= least && (estimate.interval?.low ?? 0) >= (estimate.exact ? 0 : least);
  const over = estimate.verdict === 'regressed';
  if (wasteful && !over)
    Object.assign(estimate, { verdict: 'regressed', threshold: least, iterationsNeeded: undefined });
  const waste = wasteful ? found : [];
  // A replay skips the wait, so its CPU time has nothing to say about one.
  const spins = waste.some(({ what, ms }) => what === BUSY_WAIT && ms >= least);
  if (!cpu?.gated || !cpu.interval || spins || polyfilledMs >= least) return { waste, open: false, caveats: excused };

  const [rise, { low, high }] = [riseOf(cpu), cpu.interval];
  const suspected = wasteful || riseOf(estimate) >= SUSPICIOUS * estimate.threshold;
  // Counts that differ show that the code does, so this spends none of the budget for false alarms on identical code.
  if (suspected && estimate.exact && low > 0 && rise >= cpu.threshold)
    Object.assign(cpu, { verdict: 'regressed', iterationsNeeded: undefined });

  const matters = (wasteful ? WASTE : 1) * cpu.threshold;
  const borneOut = cpu.verdict === 'regressed' || (low > 0 && rise >= Math.min(matters, BORNE_OUT * cpu.threshold));
  const ruledOut = high < matters || (wasteful && cpu.iterations >= PAIRS_TO_OVERRULE && rise < matters / 2);
  const isMissed = 'allocated-bytes' in metrics && riseOf(estimate) >= TOO_MUCH_TO_MISS * estimate.threshold;
  if (over && isMissed && !borneOut && high < Math.max(matters, riseOf(estimate) / TOO_MUCH_TO_MISS))
    return { waste, open: false, caveats: [ENGINES_DIFFER] };
  const stands = estimate.verdict === 'regressed' && !ruledOut && (borneOut || wasteful);
  estimate.gated = stands;
  const overruled: Caveat = {
    code: 'estimate-overruled',
    metric: thread.estimate,
    message: 'The estimate took this for a regression, but measured CPU time rules that out, and it has the last word.',
  };
  return {
    waste: stands ? waste : [],
    suspected,
    open: suspected && !ruledOut && cpu.verdict !== 'regressed' && !(stands && borneOut),
    caveats: estimate.verdict === 'regressed' && ruledOut && excused.length === 0 ? [overruled] : excused,
  };
}

/** Counts stand in for cost. Where the cost itself clearly fell, not even those that `thresholds` names gate. */
function excuseCheaperWork(metrics: Metrics): Caveat[] {
  const cpu = metrics['cpu-time'];
  if (!cpu?.gated || cpu.verdict !== 'improved') return [];
  const grown = Object.entries(metrics).filter(
    ([id, { pass, gated, verdict }]) =>
      pass === 'count' && gated && verdict === 'regressed' && !/^(stream-delay|worker-)/.test(id),
  );
  for (const [id, metric] of grown) if (id !== 'estimated-cpu') metric.gated = false;
  if (grown.length === 0) return [];
  const ids = grown.map(([id]) => id).join(', ');
  return [
    {
      code: 'more-work-less-cpu',
      message: `More work was counted (${ids}) but CPU time clearly fell, so this passes.`,
    },
  ];
}
