import type { Caveat } from '../../../core/run/caveat.js';
import type { CountSamples } from '../../../core/run/replay-samples.js';
import type { Run } from '../../../core/run/run.js';
import type { Screen } from '../../../core/run/screen-samples.js';
import { onBoth, type Sides } from '../../../core/run/sides.js';
import { streamDelay } from '../../metrics/count/stream-delay.js';
import { getJudging, getMinChange } from '../../metrics/judged-by.js';
import { median, quantile } from '../../stats/describe.js';
import { latenessByPlace } from './lateness.js';
import { placeChanges, showsLess } from './places.js';
import { inputsOf } from './stillness.js';

/** Of the places that could be followed, this share must be late. */
const LATE_SHARE = 0.25;
/** One place is enough when it is late through so many updates, as a chart beside a long list would be. */
const UPDATES_OF_A_SURE_PLACE = 5;
/** With fewer of the places to follow, as after a change of format, only the rhythm of the drawing is left to go by. */
const FOLLOWED_SHARE = 0.25;

const seconds = (ms: number): string => `${(ms / 1000).toFixed(ms < 1000 ? 2 : 1)} s`;

export interface Staleness {
  message: string;
  delayMs: Sides<number>;
  /** It does not show the stream at all, as against later. */
  stopped: boolean;
}

export function canFindStale(head: Run, counts: Sides<CountSamples>): boolean {
  // Without messages, what comes later after a tap or a key is an answer to that, and no stream.
  const hasStream = counts.base.messages > 0 || inputsOf(head).every((input) => input === 'scroll');
  return hasStream && Boolean(counts.base.screen && counts.head.screen) && head.thresholds[streamDelay.id] !== false;
}

/** Whether the head stops showing the stream, or shows it later than the base by more than `stream-delay`'s threshold. */
export function findStale(head: Run, counts: Sides<CountSamples>): Staleness | undefined {
  const [before, after] = [counts.base.screen, counts.head.screen];
  if (!before || !after || !canFindStale(head, counts)) return undefined;

  const waitMs = onBoth({ base: before, head: after }, longWaitMs);
  const limitMs = getMinChange(getJudging(streamDelay, head.thresholds).threshold, waitMs.base);
  const finding = (message: string, lateMs: number, stopped = true): Staleness => ({
    message,
    delayMs: { base: waitMs.base, head: waitMs.base + lateMs },
    stopped,
  });

  const logs = before.log && after.log && { base: before.log, head: after.log };
  const changes = logs && placeChanges(logs);
  const reformatted = changes?.reformatted ?? false;
  const live = logs ? latenessByPlace(logs, limitMs, reformatted) : [];
  const followed = live.filter((place) => place !== undefined);
  const late = followed.filter(({ mostMs }) => mostMs > limitMs);
  const sure = late.some(({ typicalMs, updates }) => typicalMs > limitMs && updates >= UPDATES_OF_A_SURE_PLACE);
  // Values that the two formats share by chance can also be shown later by chance.
  const many = reformatted
    ? late.length > Math.max(followed.length / 2, 2)
    : late.length >= Math.max(LATE_SHARE * followed.length, 1);
  if (sure || many) {
    const lateMs = median(late.map(({ mostMs }) => mostMs));
    const where = followed.length === 1 ? '' : ` in ${late.length} of ${followed.length} places`;
    const stopped = late.filter(({ stuck }) => stuck).length > late.length / 2;
    const what = stopped ? 'stops showing the stream' : `shows the stream ${seconds(lateMs)} later than the base`;
    return finding(`The head ${what}${where}.`, lateMs, stopped);
  }
  if (changes && changes.lost > 0 && changes.lost < changes.live && !showsLess({ base: before, head: after }))
    return finding(`The head stops showing the stream in ${changes.lost} of ${changes.live} places.`, before.endMs);

  if ((followed.length > FOLLOWED_SHARE * live.length && !reformatted) || before.drawnFrames === 0) return undefined;
  if (after.drawnFrames === 0) {
    const wasLive = before.endMs > limitMs && (counts.base.messages > 0 || live.length > 0);
    const message = 'The head stops showing the stream: it drew nothing during the steps.';
    return wasLive && !head.expectStill ? finding(message, before.endMs) : undefined;
  }
  if (counts.base.messages > 0 && counts.head.messages === 0 && live.length > 0)
    return finding('The head stops showing the stream: it got no message during the steps.', before.endMs);
  if (waitMs.head - waitMs.base <= limitMs) return undefined;
  const message = `After a message, the head's screen takes ${seconds(waitMs.head)} to change, and the base's ${seconds(waitMs.base)}.`;
  return finding(message, waitMs.head - waitMs.base, waitMs.head > before.endMs / 2);
}

function longWaitMs({ waitsMs }: Screen): number {
  return waitsMs.length > 0 ? quantile(waitsMs, 0.95) : 0;
}

/** Says what was not looked for, so that a pass does not stand for more than was seen. */
export function findUnchecked({ base, head }: Sides<CountSamples>): Caveat | undefined {
  const caveat = (message: string): Caveat => ({ code: 'harms-unchecked', message });
  if (!base.screen || !head.screen)
    return caveat(
      'An earlier cv-bench measured one side and kept no record of its screen, so a stale stream or a leak would not be found. Measure it again.',
    );
  const untilMs = Math.min(base.screen.log?.untilMs ?? 0, head.screen.log?.untilMs ?? 0);
  if (untilMs >= Math.min(base.screen.endMs, head.screen.endMs)) return undefined;
  return caveat(
    `So much changes on this screen that its values were followed for only the first ${seconds(Math.max(untilMs, 0))} of the steps.`,
  );
}
