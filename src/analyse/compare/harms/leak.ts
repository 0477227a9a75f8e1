import type { Holder } from '../../../core/run/replay-samples.js';
import { samplesOf, type Run } from '../../../core/run/run.js';
import { heapGrowth } from '../../metrics/live/heap-growth.js';
import { largest } from '../../stats/describe.js';
import { firstLink, suspectOf } from '../causes/suspect.js';
import { onBoth, type Sides } from '../sides.js';
import type { Finding } from './finding.js';

const LEAST_BYTES_PER_SECOND = 100_000;
/** Shorter steps count as this long: what one tap opens and keeps is no rate. */
const LEAST_SECONDS = 1;
/** The count pass's rough figure has compiled code in it, so it is held to more when no snapshot can check it. */
const ROUGH = { suspicious: 0.6, alone: 1.5 };
const REGISTERS = /^(add(Event)?Listener|subscribe|on|setInterval|observe)$/;

const rateOf = ({ bytes, seconds }: { bytes: number; seconds: number }): number =>
  bytes / Math.max(seconds, LEAST_SECONDS);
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
  return rough !== undefined && rough.head - rough.base >= ROUGH.suspicious * LEAST_BYTES_PER_SECOND;
}

export function findLeak(runs: Sides<Run>): Finding | undefined {
  const rough = roughRates(runs);
  if (!rough) return undefined;
  const { base, head } = onBoth(runs, (run) => samplesOf(run, 'memory')[0]);
  const rates = base && head ? { base: rateOf(base), head: rateOf(head) } : rough;
  const extra = Math.min(rates.head - rates.base, head && !base ? rateOf(head) : Infinity);
  if (extra < LEAST_BYTES_PER_SECOND * (head ? 1 : ROUGH.alone)) return undefined;

  const beyondBase = ({ what, bytes }: Holder): number =>
    bytes - (base?.holders.find((each) => each.what === what)?.bytes ?? 0);
  const [holder] = head?.holders.toSorted((a, b) => beyondBase(b) - beyondBase(a)) ?? [];
  const held = holder ? `, in ${holder.what}` : '';
  const effect = `the app keeps ${kilobytes(extra)} more each second${held}`;
  const facts = {
    kind: 'leak',
    name: holder?.what ?? 'memory',
    ...onBoth(rates, (rate) => Math.round(rate / 1000)),
    unit: 'kB/s',
    why: 'it is never let go',
  } as const;
  return {
    harm: { kind: 'leak', message: `The head keeps ${kilobytes(extra)} more each second than the base${held}.` },
    suspect: suspectOf(facts, 1, effect, (line) => {
      const names = holder?.lines.some((at) => at.file === line.file && at.line === line.line) ?? false;
      const gathers = line.adds(
        /^(push|unshift|concat|add|set|\.\.\.|addEventListener|subscribe|on|setInterval|observe)$/,
      );
      return firstLink(
        [names && gathers, 1, 'adds to it and never takes away'],
        [
          line.drops(/^(remove|clear|unsubscribe|disconnect|delete$|off$|shift$|slice$|splice$|pop$)/),
          0.85,
          'no longer lets go',
        ],
        [line.adds(REGISTERS) && line.runsInSteps, 0.8, 'adds a listener or a timer again and again'],
        [names && line.runsInSteps, 0.7, 'uses what holds it'],
        [gathers && line.runsInSteps, 0.6, 'adds to something that it keeps'],
        [names, 0.5, 'makes what holds it'],
      );
    }),
  };
}
