import { seededRandom } from '../../server/random.js';
import { mainThreadLoad } from '../analyse/metrics/main-thread-load.js';
import { keepsRefreshRate } from '../analyse/metrics/refresh-rate-kept.js';
import { samplesOf, type Samples } from '../core/run/run.js';
import { allSettledOrThrow, inLanes, LANES } from '../core/system/together.js';
import type { Measurement } from './measurement.js';
import { Turns } from './turns.js';

/** Of the time. A page's other threads take about twice as much again. */
const LIGHT_LOAD = 0.2;

/** Each side leads every other round, so that neither always meets the machine first. */
function inOrder(sides: Measurement[], round: number): Measurement[] {
  return round % 2 === 0 ? sides : sides.toReversed();
}

const made = ([first]: Measurement[], pass: Samples['pass']): number =>
  first ? samplesOf(first.run, pass).length : Infinity;

/**
 * Brings each side up to a number of live iterations. They need the machine to themselves, so they alternate.
 * `afterSteps` is for the very last one.
 */
export async function liveUpTo(
  sides: Measurement[],
  pass: 'live' | 'trace',
  iterations: number,
  afterSteps?: () => void,
): Promise<void> {
  for (let round = made(sides, pass); round < iterations; round++) {
    for (const [index, side] of inOrder(sides, round).entries()) {
      const isLast = round === iterations - 1 && index === sides.length - 1;
      await side.iterate(pass, iterations, isLast ? { afterSteps } : {});
    }
  }
}

/**
 * Tries the first live pair with both sides at once, where the replays show that they leave room for each other. Sides
 * that keep the refresh rate beside each other keep it alone. If either does not, the pair says nothing and is not kept.
 */
export async function tryLiveTogether(sides: Measurement[]): Promise<void> {
  const isLight = ({ run }: Measurement): boolean =>
    run.workload.cpuThrottle === 1 && (mainThreadLoad(run) ?? 1) < LIGHT_LOAD;
  if (LANES < sides.length || !sides.every((side) => side.timesBesideOthers && isLight(side))) return;
  const results = await allSettledOrThrow(sides.map((side) => side.attempt('live', 1, { pulse: undefined })));
  const keptUp = results
    .filter((measured) => measured !== undefined)
    .filter((measured, index) => {
      const { run } = sides[index] ?? {};
      return run !== undefined && keepsRefreshRate({ ...run, iterations: [measured] });
    });
  if (keptUp.length === sides.length) keptUp.forEach((measured, index) => sides[index]?.keep(measured));
}

/**
 * Brings each side up to a number of timed replays. The sides of a round are open at once and take turns. That leaves
 * cores idle, so several pairs are made at a time: whatever one does to the machine, it does to both sides of another.
 */
export async function replayUpTo(sides: Measurement[], pass: 'cpu' | 'profile', iterations: number): Promise<void> {
  const [first] = sides;
  if (!first) return;
  let ownFrameMs: Promise<number | undefined> | undefined = samplesOf(first.run, 'cpu')
    .map((samples) => Promise.resolve(samples.ownFrameMs))
    .at(0);

  const play = async (round: number, lane: number): Promise<void> => {
    const turns = new Turns(sides.length + 1, seededRandom(round + 1), first.framesPerTurn);
    const ordered = inOrder(sides, round);
    let playing = sides.length;
    const leave = (index: number): void => {
      playing--;
      turns.leave(index);
    };
    const attempts = ordered.map((side, index) =>
      side.attempt(pass, iterations, { turn: () => turns.take(index), lane }).finally(() => leave(index)),
    );
    // An empty page joins the first round. All sides get its one figure, so that it adds no noise to their difference.
    const emptyPage =
      pass === 'cpu' && !ownFrameMs
        ? (ownFrameMs = first.ownFrameMs(() => turns.take(sides.length).then(() => playing > 0), lane))
        : Promise.resolve();
    const results = await allSettledOrThrow([
      ...attempts,
      emptyPage.then(() => undefined).finally(() => turns.leave(sides.length)),
    ]);
    // Half a pair is of no use.
    const valid = results.filter((measured) => measured !== undefined);
    const own = await ownFrameMs;
    if (valid.length < sides.length) return;
    valid.forEach(({ samples, ...rest }, index) =>
      ordered[index]?.keep({ ...rest, samples: samples.pass === 'cpu' ? { ...samples, ownFrameMs: own } : samples }),
    );
  };

  for (let from = made(sides, pass); from < iterations; from = made(sides, pass)) {
    const together = sides.length === 2 && sides.every((side) => side.timesBesideOthers);
    const rounds = Array.from({ length: together ? iterations - from : 1 }, (_, index) => from + index);
    await inLanes(rounds, LANES, play);
  }
}
