import type { CheckUp, Headroom, Share, Smoothness } from '../analyse/check-up.js';
import type { Entry } from '../analyse/result.js';
import type { Place } from '../core/run/place.js';
import { samplesOf } from '../core/run/run.js';
import { canRunLive } from '../core/targets.js';
import { formatNumber, formatValue } from './figures.js';

const MOST_SHARES = 4;

export const QUESTIONS = {
  smooth: 'Is it smooth?',
  headroom: 'How much headroom is there?',
  time: 'Where does the time go?',
  help: 'What would help most?',
};

/** A few words, and what they rest on. Flags and commands are between backticks. */
export interface Reply {
  answer: string;
  grounds: string;
}

export const formatShare = (share: number): string =>
  share > 0 && share < 0.005 ? 'under 1%' : `${formatNumber(100 * share)}%`;

const SMOOTHNESS: Record<Smoothness['verdict'], { answer: string; phrase: string }> = {
  smooth: { answer: 'Yes', phrase: 'is smooth' },
  stalls: { answer: 'Mostly', phrase: 'is smooth but for a stall' },
  'drops-frames': { answer: 'No', phrase: 'drops frames' },
};

/** What follows the scenario's name in a title. */
export function checkUpPhrase({ smoothness, headroom }: CheckUp): string {
  if (smoothness) return SMOOTHNESS[smoothness.verdict].phrase;
  return headroom ? `needs ${shareOfFrame(headroom)} of each frame` : 'was measured';
}

const shareOfFrame = ({ from, busy }: Headroom): string =>
  (from === 'estimate' && busy >= 0.005 ? 'about ' : '') + formatShare(busy);

export function isItSmooth({ smoothness }: CheckUp, { head }: Entry): Reply {
  if (!smoothness) {
    const grounds = !canRunLive(head.target)
      ? `The ${head.target} target draws no frames. A device or the web target shows them.`
      : samplesOf(head, 'live').length > 0
        ? 'The steps ended before a frame was drawn.'
        : 'It takes the live pass: run it with `--pass live`.';
    return { answer: 'Not measured', grounds };
  }
  const { verdict, fps, refreshRateHz, frames, late, longestMs, uiLateShare } = smoothness;
  const ui = uiLateShare === undefined ? '' : ` On the UI thread, ${formatShare(uiLateShare)} came late.`;
  return {
    answer: `${SMOOTHNESS[verdict].answer}: ${formatValue(fps, 'fps')}`,
    grounds: `At ${formatNumber(refreshRateHz)} Hz, ${late === 0 ? 'none' : formatNumber(late)} of ${formatNumber(frames)} frames came late, and the longest took ${formatValue(longestMs, 'ms')}.${ui}`,
  };
}

const EVIDENCE: Record<Headroom['from'], string> = {
  cpu: 'Timed on this machine.',
  trace: 'Timed on this machine under a trace, which slows the app a little.',
  estimate: 'Estimated from counted work: `--pass cpu` times it.',
};

export function howMuchHeadroom({ headroom, smoothness }: CheckUp): Reply {
  if (!headroom) return { answer: 'Not measured', grounds: 'It takes the cpu pass: run it with `--pass cpu`.' };
  const { from, busy, budgetMs } = headroom;
  const isLate = smoothness !== undefined && smoothness.verdict !== 'smooth';
  const meaning = isLate
    ? ' Frames were late all the same: the work comes in bursts, or pixels are dear to draw, or the machine was busy.'
    : ` A device ${formatNumber(1 / busy, 1)} times slower would have none.`;
  const slower = busy < 0.9 && (isLate || busy > 0.01) ? meaning : '';
  const free = Math.min(0.99, 1 - busy);
  return {
    answer: free < 0.005 ? 'None' : `${from === 'estimate' ? 'About ' : ''}${formatShare(free)} free`,
    grounds: `The app's thread needs ${formatValue(busy * budgetMs, 'ms')} of each ${formatValue(budgetMs, 'ms')} frame, on average.${slower} ${EVIDENCE[from]}`,
  };
}

const ACTIVITIES: Record<CheckUp['activities'][number]['name'], string> = {
  script: 'JavaScript',
  style: 'styles',
  layout: 'layout',
  paint: 'painting',
  gc: 'garbage collection',
  other: 'other browser work',
};

export interface Split {
  title: string;
  shares: Share[];
}

/** The largest parts of each whole. The app's own code is always among those of the JavaScript. */
export function whereTimeGoes({ activities, owners }: CheckUp): Split[] {
  const timed = activities.slice(0, MOST_SHARES).map(({ name, share }) => ({ name: ACTIVITIES[name], share }));
  const counted = owners
    .filter(({ name }, rank) => rank < MOST_SHARES - 1 || name === undefined)
    .map(({ name = 'your code', share }) => ({ name, share }));
  return [
    { title: 'Main-thread time', shares: timed },
    { title: 'JavaScript run (work, not time)', shares: counted },
  ].filter(({ shares }) => shares.length > 0);
}

export const NO_SPLIT = 'Not measured. It takes a trace or the count pass: run it without `--pass`.';

export interface Suggestion extends Reply {
  place?: Place | undefined;
}

/** Advice where a rule has any. Otherwise it says so, and names where to begin. */
export function whatWouldHelp({ busiest }: CheckUp, { head, summary }: Entry): Suggestion[] {
  const advice = summary.advice.map(({ fix, message, place }) => ({ answer: fix, grounds: message, place }));
  if (advice.length > 0) return advice;
  if (samplesOf(head, 'count').length === 0)
    return [{ answer: 'Not known.', grounds: 'Most advice takes the count pass: run it with `--pass count`.' }];
  const answer = 'No known kind of waste was found.';
  if (!busiest) return [{ answer, grounds: 'None of your components was seen to render during the steps.' }];
  const { place, renders, libraryRenders, wasted } = busiest;
  const more = libraryRenders > 0 ? `, and sets off ${formatNumber(libraryRenders)} in libraries` : '';
  const idle = wasted > 0 ? ` Of its own, ${formatNumber(wasted)} changed nothing on screen.` : '';
  const count = `${formatNumber(renders)} ${renders === 1 ? 'render' : 'renders'}`;
  return [{ answer, grounds: `Your busiest component is ${place.name}: it makes ${count}${more}.${idle}`, place }];
}
