import type { HeapGrowth, Holder } from '../../../core/run/replay-samples.js';
import { samplesOf, type Run } from '../../../core/run/run.js';
import { onBoth, type Sides } from '../../../core/run/sides.js';
import { heapGrowth } from '../../metrics/live/heap-growth.js';
import { largest } from '../../stats/describe.js';

const MIN_BYTES_PER_SECOND = 100_000;
/** Shorter steps count as this long: what one tap opens and keeps is no rate. */
const MIN_SECONDS = 1;
/** Memory that is taken only once fails from here. */
const LARGE_BYTES = 20_000_000;
/** The count pass's rough figure has compiled code in it, so it is held to more when no snapshot can check it. */
const ROUGH = { suspicious: 0.6, alone: 1.5 };

export interface Leak {
  message: string;
  /** Such as `300 kB more each second`. */
  amount: string;
  bytesPerSecond: Sides<number>;
  holder: Holder | undefined;
}

export interface KeptMemory extends Omit<Leak, 'bytesPerSecond'> {
  bytes: Sides<number>;
  isLarge: boolean;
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

/** A leak is memory that grows again when the steps are repeated. Snapshots of one round are all that some stored runs have. */
export function findLeak(runs: Sides<Run>): Leak | undefined {
  const rough = roughRates(runs);
  const { base, head } = onBoth(runs, (run) => samplesOf(run, 'memory').map((each) => each.repeat ?? each)[0]);
  if (!rough || !head) return undefined;
  const rates = base ? { base: Math.max(rateOf(base), 0), head: rateOf(head) } : rough;
  const extra = Math.min(rates.head - rates.base, rateOf(head));
  if (extra < MIN_BYTES_PER_SECOND) return undefined;
  const holder = holderOf({ base, head });
  const amount = `${kilobytes(extra)} more each second`;
  return {
    message: `The head retains ${amount} than the base${within(holder)}.`,
    amount: amount + within(holder),
    bytesPerSecond: rates,
    holder,
  };
}

/** Why growth that no snapshots have looked into may be a leak. */
export function findUnsettledLeak(runs: Sides<Run>): string | undefined {
  const rough = roughRates(runs);
  if (
    !rough ||
    samplesOf(runs.head, 'memory').length > 0 ||
    rough.head - rough.base < ROUGH.alone * MIN_BYTES_PER_SECOND
  )
    return undefined;
  return `The head's memory grows by ${kilobytes(rough.head - rough.base)} more each second. Only \`gate\` and \`run --baseline\` repeat the steps, which tells a leak from a cache.`;
}

/** What the head takes beyond the base in the steps, where that is no leak. */
export function findKeptMemory(runs: Sides<Run>): KeptMemory | undefined {
  const { base, head } = onBoth(runs, (run) => samplesOf(run, 'memory')[0]);
  if (!head?.repeat || !canFindLeak(runs) || findLeak(runs)) return undefined;
  const bytes = {
    base: Math.max(0, base?.bytes ?? samplesOf(runs.base, 'count')[0]?.kept?.bytes ?? 0),
    head: head.bytes,
  };
  if (bytes.head - bytes.base < MIN_BYTES_PER_SECOND * Math.max(head.seconds, MIN_SECONDS)) return undefined;
  const holder = holderOf({ base, head });
  const amount = `${kilobytes(bytes.head - bytes.base)} more${within(holder)}`;
  const again = head.repeat.isWhole
    ? 'It takes that once, and no more when the steps are repeated.'
    : 'The steps could not be repeated, so whether it takes that each time is unknown. To find out, have them end where they began.';
  return {
    message: `The head keeps ${amount}. ${again}`,
    amount,
    bytes,
    holder,
    isLarge: bytes.head - bytes.base >= LARGE_BYTES,
  };
}

const within = (holder: Holder | undefined): string => (holder ? `, in ${holder.what}` : '');

function holderOf({ base, head }: Sides<HeapGrowth | undefined>): Holder | undefined {
  const beyondBase = ({ what, bytes }: Holder): number =>
    bytes - (base?.holders.find((each) => each.what === what)?.bytes ?? 0);
  return head?.holders.toSorted((a, b) => beyondBase(b) - beyondBase(a))[0];
}
