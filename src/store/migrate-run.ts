import type { Figure } from '../analyse/history/run-summary.js';
import { countableSchema, type Countable } from '../core/run/replay-samples.js';
import type { Iteration, Run } from '../core/run/run.js';
import { isBrowser } from '../core/targets.js';

const IN_FORMAT_1: Countable[] = ['intl', 'locale', 'json-bytes', 'forced-layout', 'clock-read'];
const IN_FORMAT_2 = countableSchema.exclude(['canvas-pixels', 'animations']).options;

/** Says of a stored replay what it counted, if that was less than today's do. Format 1 has no screen, and format 2 no timeline. */
export function migrateRun(run: Run): Run {
  // On native-js it noted any error in a caveat, so a run without one had none.
  const hadNoErrors =
    !isBrowser(run.target) &&
    !run.iterations.some((each) => 'caveats' in each && each.caveats.some(({ code }) => code === 'app-error'));
  const counted: Countable[] = hadNoErrors ? [...IN_FORMAT_1, 'logged-errors'] : IN_FORMAT_1;
  const migrate = (each: Iteration): Iteration =>
    'samples' in each && each.samples.pass === 'count' && !each.samples.timeline
      ? { ...each, samples: { counted: each.samples.screen ? IN_FORMAT_2 : counted, ...each.samples } }
      : each;
  return { ...run, iterations: run.iterations.map(migrate) };
}

/** Format 1 has the replay's own share in `cpu-time`, and its lone spikes cut off. */
export function findTimingMethod({ 'cpu-time': cpu }: Record<string, Figure>): string | undefined {
  return cpu && cpu.ownShareMs === undefined ? 'timed with the replay’s overhead included' : undefined;
}
