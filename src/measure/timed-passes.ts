import { seededRandom } from '../../server/random.js';
import { samplesOf, type Samples } from '../run/run.js';
import { allSettledOrThrow } from './count-pass.js';
import type { Measurement } from './measurement.js';
import { Turns } from './turns.js';

/** Each side leads every other round, so that neither always meets the machine first. */
function inOrder(sides: Measurement[], round: number): Measurement[] {
  return round % 2 === 0 ? sides : sides.toReversed();
}

const made = ([first]: Measurement[], pass: Samples['pass']): number =>
  first ? samplesOf(first.run, pass).length : Infinity;

/** Brings each side up to a number of live iterations. They need the machine to themselves, so they alternate. */
export async function liveUpTo(sides: Measurement[], pass: 'live' | 'trace', iterations: number): Promise<void> {
  for (let round = made(sides, pass); round < iterations; round++) {
    for (const side of inOrder(sides, round)) await side.iterate(pass, iterations);
  }
}

/** Brings each side up to a number of timed replays, all open at once and taking turns. */
export async function replayUpTo(sides: Measurement[], pass: 'cpu' | 'profile', iterations: number): Promise<void> {
  const [first] = sides;
  if (!first) return;
  let ownFrameMs = samplesOf(first.run, 'cpu')[0]?.ownFrameMs;
  for (let round = made(sides, pass); round < iterations; round = made(sides, pass)) {
    const turns = new Turns(sides.length + 1, seededRandom(round + 1));
    const ordered = inOrder(sides, round);
    let playing = sides.length;
    const leave = (index: number): void => {
      playing--;
      turns.leave(index);
    };
    // An empty page joins the first round. All sides get its one figure, so that it adds no noise to their difference.
    const emptyPage = async (): Promise<undefined> => {
      if (pass === 'cpu') ownFrameMs ??= await first.ownFrameMs(() => turns.take(sides.length).then(() => playing > 0));
    };
    const results = await allSettledOrThrow([
      ...ordered.map((side, index) =>
        side.attempt(pass, iterations, { turn: () => turns.take(index) }).finally(() => leave(index)),
      ),
      emptyPage().finally(() => turns.leave(sides.length)),
    ]);
    // Half a pair is of no use.
    const valid = results.filter((measured) => measured !== undefined);
    if (valid.length < sides.length) continue;
    valid.forEach(({ samples, ...rest }, index) =>
      ordered[index]?.keep({ ...rest, samples: samples.pass === 'cpu' ? { ...samples, ownFrameMs } : samples }),
    );
  }
}
