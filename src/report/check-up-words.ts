import type { CheckUp, Headroom, Share, Smoothness } from '../analyse/check-up.js';
import type { Entry } from '../analyse/result.js';
import { sum } from '../analyse/stats/describe.js';
import { isSlow, type Quickness } from '../analyse/waits/quickness.js';
import { FRAME_MS } from '../core/run/replay-samples.js';
import { samplesOf } from '../core/run/run.js';
import { canRunLive, isBrowser } from '../core/targets.js';
import { formatNumber, formatValue } from './figures.js';

const MAX_SHARES = 3;

export const QUESTIONS = {
  quick: 'Does it load and respond quickly?',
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
  stalls: { answer: 'No, it stalls', phrase: 'stalls' },
  'drops-frames': { answer: 'No', phrase: 'drops frames' },
};

const VERBS: Record<Quickness['id'], string> = {
  'load-time': 'loads',
  'response-time': 'responds',
  'content-time': 'shows content',
};

export function isItQuick({ quickness }: CheckUp, { head }: Entry): Reply {
  if (quickness.length === 0) {
    const next =
      canRunLive(head.target) && !isBrowser(head.target)
        ? 'The web and native-js targets measure that.'
        : 'It needs the count or the cpu pass.';
    return { answer: 'Not measured', grounds: next };
  }
  const ms = (value: number): string => `${formatNumber(value)} ms`;
  const slow = quickness.filter(isSlow);
  const told = (slow.length > 0 ? slow : quickness.slice(0, 2)).map(({ id, ms: own }) => `${VERBS[id]} in ${ms(own)}`);
  const sentences = quickness.map(({ id, subject, phoneMs, goodMs }) => {
    const what = id === 'load-time' ? 'it' : subject.replace(/^[A-Z](?=[a-z])/, (first) => first.toLowerCase());
    return `${what} ${VERBS[id]} in about ${ms(phoneMs)} (good is ${ms(goodMs)})`;
  });
  const evidence = quickness[0]?.isEstimate ? ' Its CPU is estimated from counted work: `--pass cpu` times it.' : '';
  return {
    answer: `${slow.length > 0 ? 'No' : 'Yes'}: ${told.join(', ')}`,
    grounds: `On a phone four times slower, ${sentences.join('; ')}.${evidence}`,
  };
}

/** What follows the scenario's name in a title. */
export function checkUpPhrase({ smoothness, headroom, quickness }: CheckUp): string {
  const slow = quickness.find(isSlow);
  const slowly = slow && `${VERBS[slow.id]} slowly`;
  if (smoothness)
    return (
      SMOOTHNESS[smoothness.verdict].phrase +
      (slowly ? `, ${smoothness.verdict === 'smooth' ? 'but' : 'and'} ${slowly}` : '')
    );
  if (slowly) return slowly;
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
        : 'It needs the live pass: run it with `--pass live`.';
    return { answer: 'Not measured', grounds };
  }
  const { verdict, fps, refreshRateHz, frames, late, longestMs, longestDuring, uiLateShare } = smoothness;
  const during = verdict === 'stalls' && longestDuring ? `, during ${longestDuring}` : '';
  const ui = uiLateShare === undefined ? '' : ` On the UI thread, ${formatShare(uiLateShare)} came late.`;
  return {
    answer: `${SMOOTHNESS[verdict].answer}: ${formatValue(fps, 'fps')}`,
    grounds: `At ${formatNumber(refreshRateHz)} Hz, ${late === 0 ? 'none' : formatNumber(late)} of ${formatNumber(frames)} frames came late, and the longest took ${formatValue(longestMs, 'ms')}${during}.${ui}`,
  };
}

const EVIDENCE: Record<Headroom['from'], string> = {
  cpu: 'Timed on this machine.',
  trace: 'Timed on this machine under a trace, which slows the app a little.',
  estimate: 'Estimated from counted work, which can be several times off: `--pass cpu` times it.',
};

/** A thread that is this busy has work waiting, so a trace cannot tell how much it would need. */
const SATURATED = 0.9;

/** What follows "the app's thread". */
export function describeLoad({ from, busy, budgetMs }: Headroom): string {
  if (from === 'trace' && busy >= SATURATED) return `is busy for ${formatShare(busy)} of the time`;
  const roughly = from === 'estimate' ? 'roughly ' : '';
  return `needs ${roughly}${formatValue(busy * budgetMs, 'ms')} of each ${formatValue(budgetMs, 'ms')} frame on average`;
}

export function howMuchHeadroom(checkUp: CheckUp, entry: Entry): Reply {
  const { headroom } = checkUp;
  if (!headroom) return { answer: 'Not measured', grounds: 'It needs the cpu pass: run it with `--pass cpu`.' };
  const { from, busy } = headroom;
  const free = Math.min(0.99, 1 - busy);
  const none = from === 'trace' ? busy >= SATURATED : free < 0.005;
  const sentences = [`The app's thread ${describeLoad(headroom)}.`, !none && peaks(checkUp, entry), EVIDENCE[from]];
  return {
    answer: none ? 'None' : `${from === 'estimate' ? 'Roughly ' : ''}${formatShare(free)} free on average`,
    grounds: sentences.filter(Boolean).join(' '),
  };
}

/** A mean hides the frames that are missed, so it never stands alone. */
function peaks({ smoothness }: CheckUp, { summary }: Entry): string {
  const times = summary.metrics['cpu-headroom']?.value;
  const worstMs = summary.metrics['cpu-worst-frame']?.value ?? 0;
  if (times !== undefined && times < 1) return 'But over one frame in twenty needs more than a whole frame.';
  if (worstMs > FRAME_MS) return `But the worst frame needs ${formatValue(worstMs, 'ms')}, and is late even here.`;
  if (times !== undefined)
    return `One frame in twenty would be late on a device ${formatNumber(times, 1)} times slower.`;
  return smoothness && smoothness.verdict !== 'smooth'
    ? 'Frames were still late: the work comes in bursts, or painting is expensive, or the machine was busy.'
    : 'Single frames can need far more.';
}

export const ACTIVITIES: Record<CheckUp['activities'][number]['name'], string> = {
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
export function whereTimeGoes({ activities, owners, workers }: CheckUp): Split[] {
  const timed = activities.slice(0, MAX_SHARES).map(({ name, share }) => ({ name: ACTIVITIES[name], share }));
  const counted = owners
    .filter(({ name }, rank) => rank < MAX_SHARES || name === undefined)
    .map(({ name = 'your code', share }) => ({ name, share }));
  return [
    { title: 'Main-thread time', shares: timed },
    { title: `JavaScript run${workers ? ' on the main thread' : ''} (work, not time)`, shares: counted },
  ].flatMap(({ title, shares }) => (shares.length > 0 ? [{ title, shares: withRest(shares) }] : []));
}

function withRest(shares: Share[]): Share[] {
  const share = 1 - sum(shares.map((each) => each.share));
  return share >= 0.005 ? [...shares, { name: 'the rest', share }] : shares;
}

export function whyNoSplit({ head }: Entry): string {
  if (samplesOf(head, 'count').length > 0)
    return 'None of the app’s JavaScript ran on its main thread during the steps.';
  return samplesOf(head, 'trace').some(({ trace }) => trace)
    ? 'The main thread was almost idle.'
    : 'Not measured. It needs a trace or the count pass: run it without `--pass`.';
}
