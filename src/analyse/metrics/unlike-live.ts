import type { Caveat } from '../../core/run/caveat.js';
import { describeScreen, differClearly } from '../../core/run/last-screen.js';
import type { LiveSamples } from '../../core/run/live-samples.js';
import type { CountSamples } from '../../core/run/replay-samples.js';

/** Two amounts differ when the larger is this many times the smaller, and this much more. */
interface Tolerance {
  factor: number;
  least: number;
}

const MESSAGES: Tolerance = { factor: 1.25, least: 4 };
/** React joins updates by when they happen to come, so commits agree only roughly. */
const COMMITS: Tolerance = { factor: 2.5, least: 10 };
const LIST_LENGTH: Tolerance = { factor: 1.5, least: 10 };
/** Below this share of the refresh rate, an app falls behind in real time as no replay does. */
const KEEPS_UP = 0.85;

const whole = (value: number): string => value.toLocaleString('en-US');

const differ = (a: number, b: number, { factor, least }: Tolerance): boolean =>
  Math.abs(a - b) >= least && Math.max(a, b) > factor * Math.min(a, b);

/** Says how a replay parted from the real thing, if it did so from every live iteration. Only a page is compared. */
export function unlikeLive(replay: CountSamples, lives: LiveSamples[], withStartup: boolean): Caveat | undefined {
  const [first = [], ...others] = lives.map((live) => differences(replay, live, withStartup));
  const always = first.filter((text, index) => text && others.every((other) => other[index]));
  if (always.length === 0) return undefined;
  return {
    code: 'unlike-live',
    message: `The replay did not behave like the live pass: ${always.join('; ')}. Its counts and CPU times may miss work that users see. Look for data that is not on a tape, or for something that runs on real time.`,
  };
}

/** One entry for each thing compared, empty where they agree. */
function differences({ messages, react, screen }: CountSamples, live: LiveSamples, withStartup: boolean): string[] {
  if (!screen || !live.last) return [];
  const keptUp = live.fps.average >= KEEPS_UP * live.refreshRateHz;
  // Input takes real time, so the live steps may last longer.
  const stretch = screen.endMs > 0 ? live.durationMs / screen.endMs : 1;
  const amounts = (what: string, replayed: number, real: number, tolerance: Tolerance): string => {
    const apart = [real, real / stretch].every((each) => differ(replayed, each, tolerance));
    const between = (replayed - real) * (replayed - real / stretch) < 0;
    const fellBehind = !keptUp && replayed > real && real > 0;
    return apart && !between && !fellBehind ? `${what} ${whole(replayed)} against ${whole(real)}` : '';
  };
  const [replayedList = 0, realList = 0] = [screen.last.longestList, live.last.longestList];
  return [
    amounts('messages were', messages, live.messagesAtMs.length, MESSAGES),
    withStartup ? '' : amounts('commits were', react?.commits ?? 0, live.react?.commitsAtMs.length ?? 0, COMMITS),
    keptUp && differ(replayedList, realList, LIST_LENGTH)
      ? `its longest list ends with ${whole(replayedList)} items against ${whole(realList)}`
      : '',
    differClearly(live.last, screen.last) && (keptUp || differClearly(screen.last, live.last))
      ? `it ends on ${describeScreen(screen.last, 50)} against ${describeScreen(live.last, 50)}`
      : '',
  ];
}
