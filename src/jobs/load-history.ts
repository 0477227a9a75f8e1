import { extname } from 'node:path';
import { historyOf } from '../analyse/history/history.js';
import type { Selection } from '../analyse/history/select-runs.js';
import type { History } from '../analyse/history/trend.js';
import { UsageError } from '../core/errors.js';
import { suggest } from '../core/input/suggest.js';
import { findScenarios, projectScenarios } from '../project/scenario/catalogue.js';
import { DEFINITION_EXTENSIONS } from '../project/scenario/read-definition.js';
import { finishedRuns, storedScenarios } from '../store/history.js';
import type { Store } from '../store/store.js';

export interface HistoryQuery extends Selection {
  cwd: string;
  /** A name, present or former, or the path of a scenario file. Default: every scenario that has runs. */
  scenario?: string | undefined;
}

export async function loadHistory(
  { db, path }: Store,
  { cwd, scenario, ...selection }: HistoryQuery,
): Promise<History> {
  const stored = storedScenarios(db);
  const isFile = scenario && !stored.includes(scenario) && DEFINITION_EXTENSIONS.includes(extname(scenario));
  const defined = await (isFile ? findScenarios([scenario], cwd) : projectScenarios(cwd));
  const renamed = new Map(defined.flatMap(({ name, formerNames = [] }) => formerNames.map((former) => [former, name])));
  // A name that another scenario has taken since belongs to that one.
  for (const { name } of defined) renamed.delete(name);
  const present = (name: string): string => renamed.get(name) ?? name;

  const wanted = isFile ? defined[0]?.name : scenario;
  const names = wanted === undefined ? undefined : stored.filter((name) => present(name) === present(wanted));
  if (wanted !== undefined && names?.length === 0) {
    const hint = suggest(wanted, [...new Set(stored.map(present))]) || ' Make one with `cv-bench run`.';
    throw new UsageError(`${path} holds no run of "${wanted}".${hint}`);
  }
  return historyOf(finishedRuns(db, names), { ...selection, renamed });
}
