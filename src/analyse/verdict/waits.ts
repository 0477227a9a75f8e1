import type { Check, Rule } from './check.js';
import type { WaitChange } from './compare-waits.js';
import { alphaToConfirm, USUAL_PAIRS, type Family } from './false-alarm-budget.js';
import { isSignificant, rise, type Judgement } from './judge.js';
import { checkThreshold } from './threshold.js';

const UNTIL: Partial<Record<string, string>> = {
  'response-time': ' to respond',
  'content-time': ' to show its content',
  'cpu-time': ' of CPU',
  'estimated-cpu': ' of CPU',
};

/** Such as `Tapping "Summary" takes 310 ms to respond, not 24.` */
export function describeWait({ id, step, best }: Pick<WaitChange, 'id' | 'step' | 'best'>): string {
  const [base, head] = [best.base, best.head].map((ms) =>
    ms.toLocaleString('en-US', { maximumFractionDigits: ms < 1 ? 1 : 0 }),
  );
  const about = best.pass === 'count' ? 'about ' : '';
  return `${step?.subject ?? 'Loading'} takes ${about}${head} ms${UNTIL[id] ?? ''}, ${base === head ? 'as before' : `not ${base}`}.`;
}

/** Settles between the estimate of a wait and its timing. */
export function checkWait(wait: WaitChange, family: Family): Check {
  const { id, estimate, timed, best } = wait;
  const own: Check = {
    ...checkThreshold(id, best),
    ...(wait.step && { step: wait.step.name }),
    reason: describeWait(wait),
  };
  const as = (status: Check['status'], rule: Rule, needs?: 'cpu'): Check => ({ ...own, status, rule, needs });
  if (!timed) return own.status === 'fail' ? as('fail', 'untimed', 'cpu') : own;
  if (!estimate || own.status === 'fail' || own.improved) return own;

  const agree = (sign: number): boolean =>
    [estimate, timed].every((each) => sign * rise(each) >= each.threshold / (each === timed ? 1 : 2)) &&
    timed.difference !== undefined &&
    isSignificant(timed.difference, timed.threshold, alphaToConfirm(family));
  if (agree(1)) return as('fail', 'confirmed');
  if (agree(-1)) return { ...as('pass', 'confirmed'), improved: true };
  if (estimate.verdict === 'regressed' && timed.iterations < USUAL_PAIRS.cpu) return as('fail', 'untimed', 'cpu');
  const isFarUnder = (each: Judgement): boolean => rise(each) < each.threshold / 2;
  return own.status === 'unsure' && timed.iterations > 1 && [estimate, timed].every(isFarUnder)
    ? as('pass', 'far-under')
    : own;
}
