import type { SentRequest } from '../../core/run/timeline.js';
import { groupBy } from '../group-by.js';
import { largest, sum } from '../stats/describe.js';

/**
 * Every replay is priced on this network, whatever it ran on. It is Lighthouse's for a desktop, and about four times as fast
 * as its mobile one, as this machine is to a phone: https://github.com/GoogleChrome/lighthouse/blob/main/docs/throttling.md
 */
export const NETWORK = { roundTripMs: 40, megabitsPerSecond: 10 };

export const transferMs = (bytes: number): number => (bytes * 8) / (NETWORK.megabitsPerSecond * 1000);

/** A tape's time has a round trip in it already. */
export const firstByteMs = ({ serverMs, tapedMs }: SentRequest): number =>
  Math.max(NETWORK.roundTripMs + serverMs, tapedMs);

/** Files that are asked for together share a round trip and the bandwidth. */
export function downloadMs(files: SentRequest[]): number {
  const rounds = [...groupBy(files, ({ round }) => round).values()];
  return sum(rounds.map((round) => largest(round.map(firstByteMs)) + transferMs(sum(round.map(({ bytes }) => bytes)))));
}
