import type { CheckUp } from '../analyse/check-up.js';
import type { Entry } from '../analyse/result.js';
import type { Place } from '../core/run/place.js';
import { samplesOf } from '../core/run/run.js';
import { ACTIVITIES, formatShare, type Reply } from './check-up-words.js';
import { counted, formatNumber, formatValue } from './figures.js';

export interface Suggestion extends Reply {
  place?: Place | undefined;
}

const MIN_WASTED = 50;
const DOMINANT_SHARE = 0.4;
const NEARLY_FULL = 0.75;
const PAINT_LESS = 'Paint less: look at shadows, filters and large areas that change.';
const LESS_OF: Partial<Record<keyof typeof ACTIVITIES, string>> = {
  layout: 'Lay out less: keep fewer elements mounted, and move things with transform.',
  style: 'Restyle less: change classes and variables on fewer elements.',
  paint: PAINT_LESS,
};

/** No count shows what the browser does with the app's changes. It is worth a word only where frames are lost, or nearly. */
function onBrowserWork({ activities: [first], smoothness, headroom }: CheckUp): Suggestion[] {
  const busy = headroom?.busy ?? 0;
  // An idle main thread has no activities.
  if (smoothness?.verdict === 'drops-frames' && headroom?.from === 'trace' && !first) {
    const grounds =
      'Frames were dropped while the main thread was almost idle: painting is expensive, or the machine was busy.';
    return [{ answer: PAINT_LESS, grounds }];
  }
  const isShort = smoothness?.verdict !== 'smooth' || busy >= NEARLY_FULL;
  const answer = first && first.share >= DOMINANT_SHARE && isShort && LESS_OF[first.name];
  if (!answer) return [];
  return [
    { answer, grounds: `${formatShare(first.share)} of the main thread's time goes to ${ACTIVITIES[first.name]}.` },
  ];
}

function onWorkers({ workers }: CheckUp): Suggestion[] {
  if (!workers) return [];
  const { kind, estimatedMs, place } = workers;
  const effect = kind === 'worker' ? 'That takes none of its headroom.' : 'On a phone they hold up the UI thread.';
  const grounds = `They do more than the main thread: about ${formatValue(estimatedMs, 'ms')}, by the estimate. ${effect}`;
  return [{ answer: `Look at the ${kind}s${place ? `, and first at ${place.name}` : ''}.`, grounds, place }];
}

/** The largest costs that the run shows, and advice where a rule has any. Otherwise it names where to begin. */
export function whatWouldHelp(checkUp: CheckUp, { head, summary }: Entry): Suggestion[] {
  const { busiest, hottest } = checkUp;
  const found: Suggestion[] = summary.advice.map(({ fix, message, place }) => ({
    answer: fix,
    grounds: message,
    place,
  }));
  if (hottest) {
    const { place, share } = hottest;
    const grounds = `It is ${formatShare(share)} of all the JavaScript that ran, by counted work.`;
    found.unshift({ answer: `Make ${place.name} do less, or call it less often.`, grounds, place });
  }
  found.unshift(...onBrowserWork(checkUp));
  found.push(...onWorkers(checkUp));
  if (found.length > 0) return found;
  if (samplesOf(head, 'count').length === 0)
    return [{ answer: 'Not known.', grounds: 'Most advice needs the count pass: run it with `--pass count`.' }];
  const answer = 'No single fix stands out.';
  if (!busiest) return [{ answer, grounds: 'None of your components was seen to render during the steps.' }];
  const { place, renders, libraryRenders, wasted } = busiest;
  const count = counted(renders, 'render');
  if (wasted >= Math.max(MIN_WASTED, renders / 2)) {
    const grounds = `${formatNumber(wasted)} of its ${count} changed nothing on screen.`;
    return [{ answer: `Avoid the unnecessary renders of ${place.name}, for example with memo.`, grounds, place }];
  }
  const more = libraryRenders > 0 ? `, which triggered ${formatNumber(libraryRenders)} more in libraries` : '';
  return [{ answer, grounds: `Your busiest component is ${place.name}, with ${count}${more}.`, place }];
}
