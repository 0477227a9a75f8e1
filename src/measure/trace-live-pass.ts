import { METRICS } from '../metrics/all.js';
import { samplesOf } from '../run/run.js';
import { nominalSeconds } from '../scenario/steps.js';
import type { Measurement } from './measurement.js';
import type { Session } from './session.js';
import { liveUpTo } from './timed-passes.js';

/** A busy page writes 5 MB of trace a second, and DevTools cannot open much more than this many. */
const MOST_SECONDS = 60;

/**
 * Completes the live pass with a traced iteration of each side. Where a verdict rests on a metric of the trace, it takes
 * as many as there are untraced ones.
 */
export async function traceLivePass({ target, note }: Session, sides: Measurement[]): Promise<void> {
  const [first] = sides;
  const untraced = first ? samplesOf(first.run, 'live').length : 0;
  if (!first || untraced === 0 || !target.traces) return;
  const { name, steps, thresholds, budgets } = first.subject.scenario;
  if (nominalSeconds(steps) > MOST_SECONDS)
    return note(`${name} is not traced, because its steps last more than ${MOST_SECONDS} s.`);
  const judged = METRICS.some(({ id, reads }) => reads === 'trace' && (thresholds[id] || budgets[id]));
  await liveUpTo(sides, 'trace', judged ? untraced : 1);
}
