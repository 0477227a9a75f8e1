import type { CountSamples } from '../../../core/run/replay-samples.js';
import { onBoth, type Sides } from '../../../core/run/sides.js';
import type { SentRequest } from '../../../core/run/timeline.js';
import { largest, mostBy, sum } from '../../stats/describe.js';
import type { WaitChange } from '../../verdict/compare-waits.js';
import { rise } from '../../verdict/judge.js';
import { describeWait } from '../../verdict/waits.js';
import { transferMs } from '../../waits/network.js';
import type { RequestLoop } from '../../waits/request-loops.js';
import { bytesOf } from '../../waits/wait.js';
import type { Cause } from '../comparison.js';
import { grownFunctions } from './functions.js';
import { grownLibraries } from './libraries.js';
import { linkToDelay, linkToPackage, linkToReact, linkToRequests } from './links.js';
import { heaviestFirst, suspectOf, whole, type Suspect } from './suspect.js';

/** Whether a wait grew mostly by CPU. */
export const isComputed = ({ best, partsMs }: WaitChange): boolean => partsMs.network + partsMs.timers < rise(best) / 2;

/** Whether a wait grew mostly by the size of what it downloads. */
export function isDownloaded({ best, example }: WaitChange): boolean {
  const bytes = onBoth(example, (wait) => bytesOf(wait?.requests ?? []));
  return transferMs(bytes.head - bytes.base) >= rise(best) / 3;
}

const answerMs = ({ serverMs, tapedMs }: SentRequest): number => serverMs + tapedMs;

/** Whether it grew mostly by the time of one answer. */
function isAnsweredLater({ best, example }: WaitChange): boolean {
  const { base, head } = onBoth(example, (wait) => largest([0, ...(wait?.requests ?? []).map(answerMs)]));
  return head - base >= rise(best) / 2;
}

/** The wait itself, by the part of it that grew most. */
export function waitSuspect(wait: WaitChange): Suspect {
  const { best, step, partsMs, example } = wait;
  const effect = describeWait(wait)
    .replace(/^[A-Z](?=[a-z])/, (first) => first.toLowerCase())
    .slice(0, -1);
  const suspect = (kind: Cause['kind'], name: string, why: string, link: Suspect['linkTo']): Suspect =>
    suspectOf({ kind, name, base: best.base, head: best.head, unit: 'ms', why }, 1, effect, link);
  const name = step?.name ?? 'loading';
  if (isComputed(wait))
    return step
      ? suspect('wait', name, 'work that used to wait until after the paint now comes before it', linkToReact)
      : suspect('wait', name, 'more runs or is rendered before the screen is ready', (line) => linkToPackage(line, ''));
  if (partsMs.timers > partsMs.network)
    return suspect('wait', name, `it waits ${whole(partsMs.timers)} ms longer for timers or animations`, (line) =>
      linkToDelay(line, partsMs.timers),
    );

  const requests = onBoth(example, (each) => each?.requests ?? []);
  const slowest = mostBy(requests.head, answerMs);
  const link: Suspect['linkTo'] = (line) =>
    linkToRequests(
      line,
      requests.head.map(({ url }) => url),
    );
  if (slowest && isAnsweredLater(wait))
    return {
      ...suspect('network', slowest.url, `the server takes ${whole(answerMs(slowest))} ms to answer`, link),
      mayBeOutside: true,
    };
  const trips = onBoth(requests, (some) => new Set(some.map(({ frame, round }) => `${frame} ${round}`)).size);
  const why =
    trips.head > trips.base
      ? `a request waterfall: ${trips.head} round trips, one after the other, not ${trips.base}`
      : `it waits ${whole(partsMs.network)} ms longer for the network`;
  return suspect('network', name, why, link);
}

/** What runs more while the screen loads, each weighed by its share of that. */
export function loadSuspects(counts: Sides<CountSamples>): Suspect[] {
  const loading = onBoth(counts, (replay) => ({ ...replay, functions: replay.loading?.functions ?? [] }));
  const suspects = heaviestFirst([...grownFunctions(loading), ...grownLibraries(loading)]);
  const totalMs = sum(suspects.map(({ weight }) => weight));
  return suspects.map((suspect) => ({
    ...suspect,
    weight: suspect.weight / totalMs,
    effect: `${suspect.effect}, while loading`,
  }));
}

export function requestLoopSuspect({ url, times }: RequestLoop): Suspect {
  const facts = {
    kind: 'network',
    name: url,
    ...times,
    unit: 'requests',
    why: 'each answer sets off the same request again',
  } as const;
  return suspectOf(facts, 1, `there are ${times.head} requests for ${url}, not ${times.base}`, (line) =>
    linkToRequests(line, [url]),
  );
}
