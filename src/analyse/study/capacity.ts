import { iterationCaveats, samplesOf, type Run } from '../../core/run/run.js';
import { mean, sum } from '../stats/describe.js';

/** What gave way: `machine` is lost frames while the app's thread had time to spare. */
type Limit = 'app' | 'feed' | 'machine';

export interface Trial {
  ticksPerSecond: number;
  run: string;
  fps: number | null;
  /** Absent when the rate was held. */
  limit?: Limit | undefined;
  why: string;
}

export interface Capacity {
  /** The highest rate that held; null when none did. */
  ticksPerSecond: number | null;
  /** What failed at the next rate up; `none` when the highest rate tried held. */
  limit: Limit | 'none';
  trials: Trial[];
}

const LOWEST_RATE = 10;
const GROWTH = 4;
/** The search ends when the rate that held and the one that did not are this close. */
const PRECISION = 1.25;
const BUSY_SHARE = 0.75;

export function judgeTrial(run: Run, ticksPerSecond: number, leastFps: number): Trial {
  const live = samplesOf(run, 'live');
  const trial = { ticksPerSecond, run: run.id, fps: live.length > 0 ? mean(live.map(({ fps }) => fps.average)) : null };
  if (run.status !== 'complete' || trial.fps === null)
    return { ...trial, limit: 'app', why: run.failure?.split('\n')[0] ?? 'it could not be measured' };

  const total = (figure: (samples: (typeof live)[number]) => number | undefined): number =>
    sum(live.map((samples) => figure(samples) ?? 0));
  const caveats = iterationCaveats(run);
  const made = (1000 * total(({ feed }) => feed?.ticks)) / total(({ feed }) => feed?.durationMs);
  const taken = total(({ messagesAtMs }) => messagesAtMs.length) / total(({ feed }) => feed?.messages);
  const [traced] = samplesOf(run, 'trace');
  // Without a trace, the app is taken to be busy.
  const busy = traced?.trace ? sum(Object.values(traced.trace.mainThreadMs)) / sum(traced.frameTimesMs) : 1;
  const appIsBusy = busy >= BUSY_SHARE;
  const spare = `while the app's thread was only ${Math.round(busy * 100)}% busy`;

  if (trial.fps < leastFps && appIsBusy) return { ...trial, limit: 'app', why: 'below the budget' };
  if (made < ticksPerSecond * 0.95 || caveats.some(({ code }) => code === 'feed-lagged'))
    return { ...trial, limit: 'feed', why: 'the feed could not keep up' };
  if (trial.fps < leastFps) return { ...trial, limit: 'machine', why: `below the budget ${spare}` };
  // A browser draws frames ahead of reading a socket, so an app can keep its FPS while it falls ever further behind.
  if (taken < 0.8) {
    const why = `only ${Math.round(taken * 100)}% of the messages were read in time`;
    return appIsBusy ? { ...trial, limit: 'app', why } : { ...trial, limit: 'machine', why: `${why}, ${spare}` };
  }
  return { ...trial, why: 'held' };
}

/** Climbs or falls from a first rate until the answer changes, and then closes in on the edge. */
export async function searchCapacity(
  first: number,
  highest: number,
  attempt: (ticksPerSecond: number) => Promise<Trial>,
): Promise<Capacity> {
  const trials: Trial[] = [];
  let held: Trial | undefined;
  let failed: Trial | undefined;
  for (let rate: number | undefined = Math.min(Math.max(first, LOWEST_RATE), highest); rate !== undefined;) {
    const trial = await attempt(rate);
    trials.push(trial);
    if (trial.limit) failed = trial;
    else held = trial;
    rate = nextRate(held?.ticksPerSecond, failed?.ticksPerSecond, highest);
  }
  return { ticksPerSecond: held?.ticksPerSecond ?? null, limit: failed?.limit ?? 'none', trials };
}

function nextRate(held: number | undefined, failed: number | undefined, highest: number): number | undefined {
  if (failed === undefined) return held === undefined || held >= highest ? undefined : Math.min(held * GROWTH, highest);
  if (held === undefined) return failed <= LOWEST_RATE ? undefined : Math.max(Math.round(failed / GROWTH), LOWEST_RATE);
  return failed / held <= PRECISION ? undefined : Number(Math.sqrt(held * failed).toPrecision(2));
}
