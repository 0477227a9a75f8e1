import type { Iteration, Run } from '../../core/run/run.js';
import { samplesOf } from '../../core/run/run.js';
import type { Sides } from '../../core/run/sides.js';
import type { SentRequest, Span } from '../../core/run/timeline.js';
import { groupBy } from '../group-by.js';
import { largest } from '../stats/describe.js';
import type { Assessment } from '../verdict/assess.js';
import { rise } from '../verdict/judge.js';
import { firstByteMs, transferMs } from './network.js';
import { namedStepsOf } from './step-series.js';

/** Of a wait's rise. A request that costs less is not worth a replay. */
const MIN_SHARE = 0.2;
const CONTENT_HASH = /[-.][\w-]{8,}(?=(\.\w+)+$)/;

/** Some requests within one wait. */
export interface RequestsInWait {
  /** The spans that have one of these as their `waitOf`. */
  waiters: Span['waitOf'][];
  /** By `nameOfRequest`. */
  names: string[];
}

/** The same for a file in two builds. */
export const nameOfRequest = (url: string): string => url.replace(CONTENT_HASH, '');

const costMs = (request: SentRequest): number => firstByteMs(request) + transferMs(request.bytes);

function costsByName(requests: SentRequest[] = []): Map<string, number> {
  const candidates = requests.filter(({ kind, blocks }) => !blocks && (kind === 'script' || kind === 'data'));
  return new Map(
    [...groupBy(candidates, ({ url }) => nameOfRequest(url))].map(([name, same]) => [name, largest(same.map(costMs))]),
  );
}

/**
 * For each wait that does not pass, the scripts and data that have made it longer, costliest first. A timeline cannot say
 * whether the content needs them, or they only go on beside it, as a prefetch does.
 */
export function findAddedRequests({ head }: Sides<Run>, { checks, waits }: Assessment): RequestsInWait[] {
  return waits.flatMap(({ id, step, best, example }) => {
    const isLate = checks.some((check) => check.id === id && check.step === step?.name && check.status !== 'pass');
    if (!isLate || id === 'response-time') return [];
    const before = costsByName(example.base?.requests);
    const names = [...costsByName(example.head?.requests)]
      .map(([name, ms]) => ({ name, addedMs: ms - (before.get(name) ?? 0) }))
      .filter(({ addedMs }) => addedMs >= MIN_SHARE * Math.min(rise(best), best.threshold))
      .sort((a, b) => b.addedMs - a.addedMs)
      .map(({ name }) => name);
    const ofLoad: Span['waitOf'][] = id === 'load-time' ? ['load'] : ['load', 'first-content'];
    return names.length > 0 ? [{ waiters: step ? [namedStepsOf(head).indexOf(step)] : ofLoad, names }] : [];
  });
}

/** The frames between which a wait lasts. */
export function framesOfWait(spans: Span[], waiters: Span['waitOf'][]): { from: number; to: number } {
  const own = spans.filter(({ waitOf }) => waiters.includes(waitOf));
  const last = own.at(-1);
  return { from: own[0]?.frame ?? 0, to: last ? last.frame + last.frames : 0 };
}

export const firstTimelineOf = (run: Run): Span[] => samplesOf(run, 'count')[0]?.timeline ?? [];

/** A copy in which those requests are marked, or the iteration itself where it has no timeline. */
export function withUnawaited(iteration: Iteration, { waiters, names }: RequestsInWait): Iteration {
  if (!('samples' in iteration) || !('timeline' in iteration.samples)) return iteration;
  const copy = structuredClone(iteration.samples);
  for (const { waitOf, requests = [] } of copy.timeline ?? [])
    for (const request of waiters.includes(waitOf) ? requests : [])
      if (names.includes(nameOfRequest(request.url))) request.unawaited = true;
  return { ...iteration, samples: copy };
}

export function unawaitedIn(run: Run): RequestsInWait[] {
  return firstTimelineOf(run).flatMap(({ waitOf, requests = [] }) =>
    requests.flatMap(({ url, unawaited }) => (unawaited ? [{ waiters: [waitOf], names: [nameOfRequest(url)] }] : [])),
  );
}
