import type { Check } from './check.js';
import { LOOKS, USUAL_PAIRS } from './false-alarm-budget.js';
import type { Judgement } from './judge.js';

/** Beyond this many `cpu` pairs, a gate goes on only where they point to a regression. */
const USUAL_MAX_CPU_PAIRS = 12;

/** Such as `+21%`, or `+3.5 ms` where the base is too small for a percentage. */
export function formatRise({ base, head, change, threshold, unit }: Judgement): string {
  if (change === null || (base <= threshold && head > base))
    return unit === 'ms' ? `+${(head - base).toFixed(1)} ms` : `+${Math.round(head - base).toLocaleString('en-US')}`;
  const percent = (100 * Math.abs(change)).toLocaleString('en-US', {
    maximumFractionDigits: Math.abs(change) < 0.1 ? 1 : 0,
  });
  return `${head < base ? '−' : '+'}${percent}%`;
}

/** A metric by itself, against its threshold. */
export function checkThreshold(id: string, metric: Judgement): Check {
  const { verdict, pass } = metric;
  const said = {
    regressed: ['fail', 'is worse by more than its threshold'],
    inconclusive: ['unsure', 'is too noisy to call'],
    improved: ['pass', 'is better by more than its threshold'],
    unchanged: ['pass', 'is not worse by its threshold'],
  } as const;
  const [status, phrase] = said[verdict];
  const reason = `${id} (${formatRise(metric)}) ${phrase}.`;
  const needs = mayChange(metric) ? pass : undefined;
  return { id, status, rule: 'threshold', reason, needs, ...(verdict === 'improved' && { improved: true }) };
}

/** Whether as many iterations as a gate takes could give another verdict. */
function mayChange({ verdict, pass, base, head, threshold, iterations, iterationsNeeded = 0 }: Judgement): boolean {
  const [hasMoved, isEarly] = [Math.abs(head - base) >= threshold, iterations < USUAL_PAIRS[pass]];
  // An early look rules a regression out well before it can confirm a gain.
  if (verdict !== 'inconclusive') return verdict === 'unchanged' && hasMoved && isEarly;
  if (pass === 'cpu') return iterations < USUAL_MAX_CPU_PAIRS || head - base >= threshold / 2;
  return isEarly || hasMoved || iterationsNeeded <= 2 * Math.max(...LOOKS[pass]);
}
