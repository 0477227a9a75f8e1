import { groupBy } from '../group-by.js';
import { KNOWN_METRICS } from '../metrics/imported.js';
import { median } from '../stats/describe.js';
import { decidedByCost, metricTrend } from './metric-trend.js';
import type { Figure, RunSummary } from './run-summary.js';
import { cleanCommitOf, selectRuns, type Selection } from './select-runs.js';
import { ANY_MACHINE, type Environment, type History, type Trend, type TrendPoint } from './trend.js';

export interface HistoryOptions extends Selection {
  /** Each scenario's present name, by its former ones. */
  renamed: Map<string, string>;
}

/** Newest first. */
type Runs = [RunSummary, ...RunSummary[]];

/** `runs` come oldest first. */
export function historyOf(runs: RunSummary[], options: HistoryOptions): History {
  const history: History = { trends: [], leftOut: { variants: 0, otherBranches: 0, uncommitted: 0 } };
  const nameOf = ({ scenario }: RunSummary): string => options.renamed.get(scenario) ?? scenario;
  for (const ofScenario of groups(runs.toReversed(), nameOf)) {
    const selected = selectRuns(ofScenario, options);
    for (const reason of ['variants', 'otherBranches', 'uncommitted'] as const)
      history.leftOut[reason] += selected[reason];
    for (const alike of groups(selected.kept, (run) => JSON.stringify({ ...environmentOf(run), ...ANY_MACHINE })))
      history.trends.push(...trendsOf(nameOf(alike[0]), alike));
  }
  history.trends.sort((a, b) => a.scenario.localeCompare(b.scenario));
  return history;
}

function groups(runs: RunSummary[], keyOf: (run: RunSummary) => string): Runs[] {
  return [...groupBy(runs, keyOf).values()];
}

function environmentOf({
  target,
  scenarioHash,
  timingMethod,
  provenance: { engine, machine },
}: RunSummary): Environment {
  return { target, engine, cpu: machine.cpu, cores: machine.cores, os: machine.os, scenarioHash, timingMethod };
}

/** Counts do not depend on the CPU, and hosted runners vary, so they form one trend. Timings have one for each machine. */
function trendsOf(scenario: string, runs: Runs): Trend[] {
  const machines = groups(runs, (run) => JSON.stringify(environmentOf(run)));
  if (machines.length === 1) return [trendOf(scenario, runs)];
  const part = (some: Runs, isCounted: boolean): Trend[] => {
    const [first, ...rest] = some.flatMap((run) => {
      const figures = Object.entries(run.figures).filter(([, { pass }]) => (pass === 'count') === isCounted);
      return figures.length > 0 ? [{ ...run, figures: Object.fromEntries(figures) }] : [];
    });
    return first ? [trendOf(scenario, [first, ...rest])] : [];
  };
  const counts = part(runs, true).map((trend) => ({ ...trend, environment: { ...trend.environment, ...ANY_MACHINE } }));
  return [...counts, ...machines.flatMap((machine) => part(machine, false))];
}

function trendOf(scenario: string, runs: Runs): Trend {
  // By the commit's time, so that an old commit measured today takes its own place; then by when it was first measured.
  const commits = groups(runs, (run) => cleanCommitOf(run) ?? run.id)
    .map((group) => {
      const { provenance, createdAt } = group[0];
      const made = (cleanCommitOf(group[0]) && provenance.git?.committedAt) || createdAt;
      return { group, madeMs: Date.parse(made), measuredMs: Date.parse(group.at(-1)?.createdAt ?? createdAt) };
    })
    .sort((a, b) => a.madeMs - b.madeMs || a.measuredMs - b.measuredMs)
    .map(({ group }) => group);
  const points = commits.map(([run]): TrendPoint => {
    const commit = cleanCommitOf(run);
    const subject = commit && run.provenance.git?.subject;
    return { run: run.id, measuredAt: run.createdAt, commit, subject, pruned: run.pruned };
  });
  const metrics = [...columnsOf(commits)]
    .sort(([a], [b]) => rank(a) - rank(b))
    .map(([id, column]) => [id, metricTrend(id, column, points, runs[0].thresholds)] as const);
  return {
    scenario,
    environment: environmentOf(runs[0]),
    points,
    metrics: decidedByCost(Object.fromEntries(metrics), runs[0].thresholds),
  };
}

/** In the usual order, with any that this version does not know last. */
function rank(id: string): number {
  const index = KNOWN_METRICS.findIndex((metric) => metric.id === id);
  return index < 0 ? KNOWN_METRICS.length : index;
}

type Column = Pick<Figure, 'unit' | 'pass' | 'exact'> & { values: (number | null)[] };

/** A commit that was measured more than once has the median. */
function columnsOf(commits: Runs[]): Map<string, Column> {
  const columns = new Map<string, Column>();
  commits.forEach((runs, index) => {
    for (const { figures } of runs) {
      for (const id in figures) {
        const figure = figures[id];
        if (!figure || figure.value === null) continue;
        const { unit, pass, exact } = figure;
        const column = columns.get(id) ?? { unit, pass, exact, values: commits.map(() => null) };
        columns.set(id, column);
        column.exact &&= exact;
        column.values[index] ??=
          runs.length === 1 ? figure.value : median(runs.flatMap((run) => run.figures[id]?.value ?? []));
      }
    }
  });
  return columns;
}
