import type { Caveat } from '../../core/run/caveat.js';
import type { Pass, Run } from '../../core/run/run.js';
import { metricsOfPass } from '../metrics/all.js';
import { judgedBy } from '../metrics/judged-by.js';
import { jsFps } from '../metrics/live/js-fps.js';
import { keepsRefreshRate } from '../metrics/refresh-rate-kept.js';
import { seriesOf } from '../metrics/series.js';
import { tookTurns } from './comparability.js';
import type { Sides } from './sides.js';

/** A run that a gate cut short may later meet one that has more. What would have decided then must not pass in silence. */
export function findUnjudged({ base, head }: Sides<Run>, passes: Pass[]): Caveat | undefined {
  if (tookTurns(base, head)) return undefined;
  for (const [role, short, other] of [
    ['base', base, head],
    ['head', head, base],
  ] as const) {
    const ids = (short.shortcut?.skipped ?? [])
      .filter((pass) => passes.includes(pass))
      .flatMap(metricsOfPass)
      .filter((metric) => judgedBy(metric, head.thresholds).gated && seriesOf(other).get(metric.id)?.values.length)
      .filter(({ id }) => id !== jsFps.id || !keepsRefreshRate(head))
      .map(({ id }) => id);
    if (ids.length === 0) continue;
    const message = `The ${role} is from a gate that had no need to measure ${ids.join(', ')}, so that could not be judged. Measure it again with \`cv-bench run\`.`;
    return { code: 'not-judged', message };
  }
  return undefined;
}
