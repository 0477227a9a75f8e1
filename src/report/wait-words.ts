import type { WaitComparison } from '../analyse/compare/comparison.js';
import { findMetric } from '../analyse/metrics/imported.js';
import type { Entry } from '../analyse/result.js';
import { findDeciding, toVerdict, type Check } from '../analyse/verdict/check.js';
import { rise } from '../analyse/verdict/judge.js';
import { MAIN_THREAD } from '../analyse/verdict/threads.js';
import { limitKey } from '../core/run/thresholds.js';
import { formatChange, formatValue } from './figures.js';

const MAX_SENTENCES = 3;
/** Of its threshold, for a change that passes to be worth a word. */
const PRICE_SHARE = 0.25;

/** Its reason is a sentence about what the user goes through. */
export const isFelt = ({ id, step, rule }: Check): boolean =>
  step !== undefined || rule === 'request-loop' || findMetric(id)?.isWait === true;

const isCpu = ({ id }: Check): boolean => Object.values(MAIN_THREAD).includes(id);

const waitOf = ({ comparison }: Entry, { id, step }: Check): WaitComparison | undefined =>
  comparison?.waits.find((each) => each.id === id && each.step === step);

/** The largest wait first. A step's content and CPU are left out where its response says as much. */
function tell(entry: Entry, checks: Check[]): string[] {
  const sizeOf = (check: Check): number => Math.abs(rise(waitOf(entry, check) ?? { base: 0, head: Infinity }));
  const repeats = (check: Check, index: number): boolean =>
    checks
      .slice(0, index)
      .some(
        (other) =>
          other.step === check.step && other.id !== 'requests' && (isCpu(check) || sizeOf(check) < 2 * sizeOf(other)),
      );
  const told = checks
    .filter((check, index) => !repeats(check, index))
    .sort((a, b) => Number(isCpu(a)) - Number(isCpu(b)) || sizeOf(b) - sizeOf(a));
  const more = told.length - MAX_SENTENCES;
  return [
    ...told.slice(0, MAX_SENTENCES).map(({ reason }) => reason),
    ...(more > 0 ? [`The table has ${more} more.`] : []),
  ];
}

/** The waits that gave a comparison its verdict, such as `Tapping "Summary" takes 310 ms to respond, not 24.` */
export function describeWaits(entry: Entry): string[] {
  return tell(
    entry,
    findDeciding(entry.checks).filter((check) => isFelt(check) && toVerdict(check) !== 'unchanged'),
  );
}

/** The figures of those waits, by the key that a limit on one would have. */
export function decidingWaits(entry: Entry): [key: string, WaitComparison][] {
  return findDeciding(entry.checks).flatMap((check): [string, WaitComparison][] => {
    const wait = toVerdict(check) === 'unchanged' ? undefined : waitOf(entry, check);
    return wait ? [[limitKey(wait.id, wait.step), wait]] : [];
  });
}

/** What a trade-off costs. */
export function describeLosses(entry: Entry): string[] {
  const [id, cpu] =
    ['cpu-time', 'estimated-cpu']
      .map((each) => [each, entry.comparison?.metrics[each]] as const)
      .find(([, metric]) => metric?.traded) ?? [];
  const waits = entry.checks.filter((check) => waitOf(entry, check)?.traded && (!cpu || !isCpu(check)));
  const losses = [...tell(entry, waits), ...(cpu ? [`${id} ${formatChange(cpu)}.`] : [])];
  return losses.length > 0 ? ['That outweighs what it costs:', ...losses] : [];
}

/** What a change that passes adds to the download, and to the wait that it comes nearest to failing. */
export function describePrice(entry: Entry): string[] {
  const { metrics = {}, waits = [] } = entry.comparison ?? {};
  const bytes = metrics['load-bytes'] && rise(metrics['load-bytes']);
  const [nearest] = waits
    .filter((wait) => wait.gated && (wait.interval?.low ?? 0) > 0 && rise(wait) >= PRICE_SHARE * wait.threshold)
    .sort((a, b) => rise(b) / b.threshold - rise(a) / a.threshold);
  const check = entry.checks.find((each) => nearest && waitOf(entry, each) === nearest);
  return [
    ...(bytes && bytes >= 1000 ? [`It loads ${formatValue(bytes, 'bytes')} more.`] : []),
    ...(check ? [check.reason] : []),
  ];
}
