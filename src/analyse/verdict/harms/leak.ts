import type { Holder } from '../../../core/run/replay-samples.js';
import { samplesOf, type Run } from '../../../core/run/run.js';
import { onBoth, type Sides } from '../../../core/run/sides.js';
import { heapGrowth } from '../../metrics/live/heap-growth.js';
import { largest } from '../../stats/describe.js';

const MIN_BYTES_PER_SECOND = 100_000;
/** Shorter steps count as this long: what one tap opens and keeps is no rate. */
const MIN_SECONDS = 1;
/** The count pass's rough figure has compiled code in it, so it is held to more when no snapshot can check it. */
const ROUGH = { suspicious: 0.6, alone: 1.5 };

export interface Leak {
  message: string;
  /** Such as `300 kB more each second`. */
  amount: string;
  bytesPerSecond: Sides<number>;
  holder: Holder | undefined;
}

const rateOf = ({ bytes, seconds }: { bytes: number; seconds: number }): number =>
  bytes / Math.max(seconds, MIN_SECONDS);
const kilobytes = (bytes: number): string => `${Math.round(bytes / 1000).toLocaleString('en-US')} kB`;

/** The least by which the head's heap outgrew the base's in the counted replays, in bytes a second. */
function roughRates(runs: Sides<Run>): Sides<number> | undefined {
  const rates = onBoth(runs, (run) => samplesOf(run, 'count').flatMap(({ kept }) => (kept ? [rateOf(kept)] : [])));
  // A threshold of the user's for the heap takes this rule's place.
  if (rates.base.length === 0 || rates.head.length === 0 || heapGrowth.id in runs.head.thresholds) return undefined;
  return { base: largest(rates.base), head: Math.min(...rates.head) };
}

/** Whether heap snapshots are worth their time. */
export function suspectsLeak(runs: Sides<Run>): boolean {
  const rough = roughRates(runs);
  return rough !== undefined && rough.head - rough.base >= ROUGH.suspicious * MIN_BYTES_PER_SECOND;
}

export const canFindLeak = (runs: Sides<Run>): boolean => roughRates(runs) !== undefined;

export function findLeak(runs: Sides<Run>): Leak | undefined {
  const rough = roughRates(runs);
  if (!rough) return undefined;
  const { base, head } = onBoth(runs, (run) => samplesOf(run, 'memory')[0]);
  const rates = base && head ? { base: rateOf(base), head: rateOf(head) } : rough;
  const extra = Math.min(rates.head - rates.base, head && !base ? rateOf(head) : Infinity);
  if (extra < MIN_BYTES_PER_SECOND * (head ? 1 : ROUGH.alone)) return undefined;

  const beyondBase = ({ what, bytes }: Holder): number =>
    bytes - (base?.holders.find((each) => each.what === what)?.bytes ?? 0);
  const [holder] = head?.holders.toSorted((a, b) => beyondBase(b) - beyondBase(a)) ?? [];
  const held = holder ? `, in ${holder.what}` : '';
  const amount = `${kilobytes(extra)} more each second`;
  return {
    message: `The head retains ${amount} than the base${held}.`,
    amount: amount + held,
    bytesPerSecond: rates,
    holder,
  };
}
