import { distinctCaveats } from '../../core/run/caveat.js';
import type { Changes } from '../../core/run/changes.js';
import { changesBetween, type Run } from '../../core/run/run.js';
import { runCaveats } from '../metrics/run-caveats.js';
import { assess } from './assess.js';
import { findCauses } from './causes/find-causes.js';
import { tookTurns } from './comparability.js';
import type { Comparison } from './comparison.js';
import type { Family } from './false-alarm-budget.js';
import { describeGrowth } from './growth.js';
import { metricCaveats } from './metric-caveats.js';

/** `changes` is for sides that were measured apart, and so have none stored. It is asked for only to explain a regression. */
export function compare(
  base: Run,
  head: Run,
  family: Family = { scenarios: 1 },
  changes?: () => Changes | undefined,
): Comparison {
  const assessment = assess({ base, head }, family);
  const { verdict, comparable, same, metrics, series, findings } = assessment;
  const explained =
    verdict === 'regressed'
      ? findCauses({ base, head }, assessment, changesBetween(base, head) ?? changes?.())
      : { causes: [], changedLines: [] };

  return {
    scenario: head.scenario,
    verdict,
    comparable,
    same,
    metrics,
    harms: findings.map(({ harm }) => harm),
    growth: comparable && !same ? describeGrowth(assessment) : undefined,
    ...explained,
    caveats: distinctCaveats([
      ...assessment.caveats,
      ...metricCaveats(series.base, series.head, metrics, tookTurns(base, head)),
      ...runCaveats(head, series.head),
      ...runCaveats(base, series.base),
    ]),
  };
}
