import type { Comparison } from '../analyse/compare/comparison.js';
import type { Summary } from '../analyse/metrics/summary.js';
import { coverageOf, verdictOf, type Entry, type Result } from '../analyse/result.js';
import type { Verdict } from '../analyse/verdict/check.js';
import type { RunHeader } from '../core/run/run.js';

const SCHEMA_VERSION = 1;

type RunJson = Pick<
  RunHeader,
  'id' | 'scenario' | 'target' | 'variant' | 'status' | 'failure' | 'createdAt' | 'scenarioHash' | 'provenance'
> &
  Summary;

export interface ComparisonJson extends Comparison {
  baseRun?: string | undefined;
  headRun: string;
  budgets: Summary['budgets'];
  /** The base has no such scenario. */
  new: boolean;
  /** It was not measured, since the change touches nothing that it runs or loads. */
  untouched?: true | undefined;
  accepted?: string | undefined;
  failure?: string | undefined;
  trend?: Entry['trend'];
}

export interface ResultJson {
  schemaVersion: typeof SCHEMA_VERSION;
  /** The head runs. */
  runs: RunJson[];
  /** With `comparisons`, present when there was something to compare with. */
  verdict?: Verdict;
  comparisons?: ComparisonJson[];
  /** Of a gate whose builds have source maps. */
  changeCoverage?: Comparison['changeCoverage'];
}

export function resultJson(result: Result): ResultJson {
  const runs = result.entries.map(({ head, summary }): RunJson => {
    const { id, scenario, target, variant, status, failure, createdAt, scenarioHash, provenance } = head;
    return { id, scenario, target, variant, status, failure, createdAt, scenarioHash, provenance, ...summary };
  });
  if (result.kind === 'run' && result.entries.every(({ comparison }) => !comparison))
    return { schemaVersion: SCHEMA_VERSION, runs };
  return {
    schemaVersion: SCHEMA_VERSION,
    verdict: verdictOf(result),
    changeCoverage: coverageOf(result),
    comparisons: result.entries.map(comparisonJson),
    runs,
  };
}

function comparisonJson({
  base,
  head,
  summary,
  checks,
  comparison,
  isNew = false,
  accepted,
  trend,
}: Entry): ComparisonJson {
  const verdict = head.status === 'complete' ? 'unchanged' : 'inconclusive';
  return {
    ...(comparison ?? {
      scenario: head.scenario,
      checks,
      verdict,
      comparable: false,
      metrics: {},
      waits: [],
      harms: [],
      causes: [],
      changedLines: [],
      caveats: summary.caveats,
    }),
    baseRun: base?.id,
    headRun: head.id,
    budgets: summary.budgets,
    new: isNew,
    untouched: head.shortcut?.reason === 'untouched' || undefined,
    accepted,
    failure: head.failure,
    trend,
  };
}
