import type { Caveat } from '../../core/run/caveat.js';
import { importedSamplesOf, PASSES, type Pass, type Run } from '../../core/run/run.js';
import type { Sides } from '../../core/run/sides.js';
import { metricsOfPass } from '../metrics/all.js';
import type { RunSeries } from '../metrics/series.js';
import { isInterleaved } from '../verdict/comparability.js';
import { hasCrashed } from '../verdict/harms/errors.js';

/** What a verdict leaves out because a side lacks a pass. A gate that skipped one by itself says so in its own words. */
export function uncomparedPasses(runs: Sides<Run>, series: Sides<RunSeries>): Caveat[] {
  const has = (side: RunSeries, pass: Pass): boolean =>
    [...side.values()].some(({ metric, values }) => metric.pass === pass && !metric.isWait && values.length > 0);
  const both = [runs.base, runs.head];
  const skipped = isInterleaved(runs.base, runs.head) ? both.flatMap(({ shortcut }) => shortcut?.skipped ?? []) : [];
  // Another tool's file has no passes to choose, and a head that throws leaves nothing to time.
  if (hasCrashed(runs.head) || both.some((run) => importedSamplesOf(run).length > 0)) return [];

  const ofPasses = PASSES.flatMap((pass): Caveat[] => {
    const [ofBase, ofHead] = [has(series.base, pass), has(series.head, pass)];
    if ((ofBase && ofHead) || skipped.includes(pass)) return [];
    const limited = metricsOfPass(pass).flatMap(({ id }) => (runs.head.thresholds[id] ? [id] : []));
    if (limited.length > 0) {
      const next = pass === 'cpu' ? 'Only `gate` judges CPU time, with' : 'It takes';
      const message = `The threshold on ${limited.join(', ')} was not applied. ${next} the ${pass} pass on both sides.`;
      return [{ code: 'pass-skipped', message }];
    }
    // Stored runs are never judged by CPU time, so nothing is lost with it.
    if (ofBase === ofHead || pass === 'cpu') return [];
    const message = `Only the ${ofBase ? 'base' : 'head'} has the ${pass} pass, so that was not compared. Measure both with the same --pass.`;
    return [{ code: 'pass-skipped', message }];
  });
  const lacks = (side: RunSeries): boolean => side.get('load-time')?.values.length === 0;
  if (lacks(series.base) === lacks(series.head)) return ofPasses;
  const message = `An earlier cv-bench measured the ${lacks(series.base) ? 'base' : 'head'}, so the load, responses and content were not compared. Measure it again.`;
  return [...ofPasses, { code: 'pass-skipped', message }];
}
