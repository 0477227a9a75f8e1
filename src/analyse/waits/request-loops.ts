import { FRAME_MS, type CountSamples } from '../../core/run/replay-samples.js';
import type { Sides } from '../../core/run/sides.js';
import type { SentRequest } from '../../core/run/timeline.js';

/** A poll waits longer than this after an answer. */
const AT_ONCE_MS = 250;
/** Fewer may be a retry, or a second look after a write. */
const MIN_REPEATS = 3;

export interface RequestLoop {
  url: string;
  /** How often each side asks for it during the steps. */
  times: Sides<number>;
}

/** By URL: the requests that were made again at once, with no input in between, for an answer of the same size. */
function countRepeats({ timeline = [] }: CountSamples): Map<string, { repeats: number; times: number }> {
  const counts = new Map<string, { repeats: number; times: number }>();
  const sinceInput = new Map<number | string, SentRequest>();
  for (const { kind, step, requests = [] } of timeline) {
    if (kind === 'input') sinceInput.clear();
    for (const request of requests) {
      // One that differs only in its query, as by a cache buster, must have waited for the last.
      const alike = sinceInput.get(request.url);
      const last = sinceInput.get(request.identity) ?? (alike && alike.frame < request.frame ? alike : undefined);
      sinceInput.set(request.identity, request).set(request.url, request);
      if (step === undefined) continue;
      const { repeats = 0, times = 0 } = counts.get(request.url) ?? {};
      const isRepeat =
        last?.rawBytes === request.rawBytes && (request.frame - last.frame) * FRAME_MS - last.tapedMs <= AT_ONCE_MS;
      counts.set(request.url, { repeats: repeats + Number(isRepeat), times: times + 1 });
    }
  }
  return counts;
}

/** A request that the head repeats for nothing, and the base far less. */
export function findRequestLoop(counts: Sides<CountSamples>): RequestLoop | undefined {
  const before = countRepeats(counts.base);
  // What both sides poll for goes on for longer where a step takes longer.
  const longer = Math.max(1, counts.head.frames / counts.base.frames);
  const [url, head] =
    [...countRepeats(counts.head)].find(
      ([each, { repeats }]) => repeats >= 2 * longer * (before.get(each)?.repeats ?? 0) + MIN_REPEATS,
    ) ?? [];
  return url !== undefined && head
    ? { url, times: { base: before.get(url)?.times ?? 0, head: head.times } }
    : undefined;
}
