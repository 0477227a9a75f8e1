import { sum } from '../stats/describe.js';
import { NETWORK } from '../waits/network.js';
import { onPhoneMs, PHONE_FACTOR } from '../waits/on-a-phone.js';
import type { Check } from './check.js';
import type { WaitChange } from './compare-waits.js';
import { isWasteful } from './cost.js';
import type { Evidence } from './evidence.js';
import { rise, type Judgement } from './judge.js';
import { MAIN_THREAD } from './threads.js';
import { checkThreshold } from './threshold.js';

/** Everyone loads the screen, and a late response feels broken, where late content feels like work. */
const WEIGHTS: Partial<Record<string, number>> = { 'load-time': 2, 'response-time': 2, 'content-time': 1 };
/** After typing or scrolling, a pause this short is not felt as a wait. */
const DEBOUNCE_MS = 350;
/** No gain makes up for a timer that is longer by this. */
const MAX_TIMERS_MS = 550;
const MAX_PAIRS = 12;

/** A change that is past its threshold, in milliseconds as they are felt on a phone. A gain is negative. */
interface Felt {
  id: string;
  step?: string | undefined;
  ms: number;
  isGain: boolean;
  /** Its interval leaves out zero. */
  isSure: boolean;
  iterations: number;
}

function felt(subject: Pick<Felt, 'id' | 'step'>, judgement: Judgement, ms: number): Felt[] {
  const { interval, threshold, iterations } = judgement;
  if (Math.abs(rise(judgement)) < threshold) return [];
  return [
    {
      ...subject,
      ms,
      iterations,
      isGain: rise(judgement) < 0,
      isSure: interval !== undefined && interval.low * interval.high > 0,
    },
  ];
}

function feltWait({ id, step, best, partsMs: { timers } }: WaitChange): Felt[] {
  const weight = WEIGHTS[id];
  if (weight === undefined) return [];
  const unfeltMs = step && !step.isInstant ? Math.min(Math.max(timers, 0), DEBOUNCE_MS) : 0;
  const ms = weight * (onPhoneMs(rise(best), timers) - unfeltMs);
  return felt({ id, step: step?.name }, best, timers > MAX_TIMERS_MS && rise(best) > 0 ? Infinity : ms);
}

function feltChanges({ waits, metrics, seconds }: Evidence): Felt[] {
  const id = metrics[MAIN_THREAD.measured]?.isGated ? MAIN_THREAD.measured : MAIN_THREAD.estimate;
  const [cpu, { requests }] = [metrics[id], metrics];
  return [
    ...waits.filter(({ isGated }) => isGated).flatMap(feltWait),
    ...(cpu?.isGated ? felt({ id }, cpu, (PHONE_FACTOR * rise(cpu)) / Math.max(seconds, 1)) : []),
    // One request fewer is chance as often as a debounce.
    ...(requests && rise(requests) < -1
      ? felt({ id: 'requests' }, requests, PHONE_FACTOR * NETWORK.roundTripMs * rise(requests))
      : []),
  ];
}

/** Waste is free to fix, and a limit of the user's own means what it says. */
function canTrade({ id, step }: Check, evidence: Evidence): boolean {
  const wait = evidence.waits.find((each) => each.id === id && each.step?.name === step);
  if (wait) return !wait.isUsers;
  return Object.values(MAIN_THREAD).includes(id) && !evidence.metrics[id]?.isUsers && !isWasteful(evidence);
}

/** Where the user gains more than they lose, the losses pass. Takes the checks that each cost would get by itself. */
export function checkTradeOff(own: Check[], evidence: Evidence): Check[] {
  const changes = feltChanges(evidence);
  const isLoss = (check: Check): boolean => check.status !== 'pass' && canTrade(check, evidence);
  const gains = changes.filter(({ isGain }) => isGain);
  const lostMs = sum(changes.map(({ isGain, ms }) => (isGain ? 0 : Math.max(ms, 0))));
  const outweigh = (some: Felt[]): boolean => -sum(some.map(({ ms }) => ms)) > lostMs;
  if (!own.some(isLoss) || !outweigh(gains)) return own;

  const sure = gains.filter(({ isSure }) => isSure);
  if (!outweigh(sure)) {
    const mayTell = gains.some(({ isSure, iterations }) => !isSure && iterations < MAX_PAIRS);
    return own.map((check) => (mayTell && isLoss(check) ? { ...check, needs: 'cpu' } : check));
  }
  const traded = own.map((check): Check => {
    if (isLoss(check)) return { ...check, status: 'pass', rule: 'trade-off', needs: undefined };
    const isGain = check.status === 'pass' && sure.some(({ id, step }) => id === check.id && step === check.step);
    return isGain ? { ...check, improved: true, needs: undefined } : check;
  });
  const { requests } = evidence.metrics;
  if (!requests || requests.isGated || !sure.some(({ id }) => id === 'requests')) return traded;
  return [...traded, checkThreshold('requests', requests)];
}
