import { metricsMadeBy } from '../analyse/metrics/all.js';
import { findMetric } from '../analyse/metrics/imported.js';
import { isAskedFor } from '../analyse/metrics/judged-by.js';
import { mainThreadLoad } from '../analyse/metrics/main-thread-load.js';
import { assess, type Assessment } from '../analyse/verdict/assess.js';
import { findRegressions, type Check } from '../analyse/verdict/check.js';
import { LOOKS, replaysToBeSure, USUAL_PAIRS, type Family } from '../analyse/verdict/false-alarm-budget.js';
import { suspectsLeak } from '../analyse/verdict/harms/leak.js';
import { rise } from '../analyse/verdict/judge.js';
import type { Pass, Run } from '../core/run/run.js';
import { onBoth, type Sides } from '../core/run/sides.js';

/** A main thread that is busy for this much of the time begins to miss frames. */
const BUSY_SHARE = 0.5;
const MAX_PAIRS_AFTER_FAILURE = 8;

/** Which passes to make, and how often. Without `iterations`, each goes on for as long as a check needs it. */
export interface Plan {
  passes: Pass[];
  iterations?: number | undefined;
  /** The user named no number and no timed pass, so what cannot change the answer may be left out. */
  isAdaptive?: boolean;
}

function passOf({ id, step, rule }: Check): Pass | undefined {
  const metric = findMetric(id);
  if (!metric?.isWait && step === undefined) return metric?.pass;
  return rule === 'untimed' ? 'count' : 'cpu';
}

/** Whether all that failed is of one pass. */
export function failsOnlyIn(pass: Pass, checks: Check[]): boolean {
  const failed = findRegressions(checks);
  return failed.length > 0 && failed.every((check) => passOf(check) === pass);
}

/** Asks for iterations of two growing runs until no check needs more. Stopping for any reason keeps the false-alarm budget. */
export class SequentialSampler {
  /** The passes that could not have changed a failure. */
  readonly skipped: Pass[] = [];

  /** `upTo` brings both sides up to a number of iterations of a pass. */
  constructor(
    private readonly runs: Sides<Run>,
    private readonly plan: Plan,
    private readonly family: Family,
    private readonly upTo: (pass: Pass, iterations: number) => Promise<void>,
  ) {}

  assess(): Assessment {
    return assess(this.runs, this.family);
  }

  async sample(pass: Pass): Promise<void> {
    const { passes, iterations, isAdaptive } = this.plan;
    if (!passes.includes(pass)) return;
    if (iterations !== undefined) return this.upTo(pass, iterations);
    if (pass === 'count' && this.runs.head.countsMatched && !this.needsMore(pass, 1)) return;
    // What the scenario itself limits may not rest on fewer iterations than usual.
    const isLimited = isAskedFor(metricsMadeBy(pass), this.runs.head);
    if (isAdaptive && !isLimited && !this.isWorthBeginning(pass)) return void this.skipped.push(pass);
    // A pair or two at the refresh rate settle FPS. So few can raise no alarm, and spend no budget.
    const looks = pass === 'live' ? [1, 2, ...LOOKS.live] : LOOKS[pass];
    for (const pairs of looks.filter((each) => !isLimited || each >= USUAL_PAIRS[pass])) {
      await this.upTo(pass, pairs);
      if (!this.needsMore(pass, pairs)) break;
    }
  }

  /** A second replay shows that counts repeat. Where they would find nothing even so, and CPU is timed, nothing rests on that. */
  async sampleCounts(): Promise<void> {
    const { passes, isAdaptive } = this.plan;
    const asIfExact = onBoth(this.runs, (run): Run => ({ ...run, countsMatched: true }));
    const findsNothing = (): boolean =>
      !suspectsLeak(this.runs) &&
      !isAskedFor(metricsMadeBy('count'), this.runs.head) &&
      assess(asIfExact, this.family).checks.every(
        // A real server's time leaves the estimate of a wait open, and the timing has the last word on that anyway.
        ({ id, status, improved }) =>
          (status === 'pass' && !improved) || (status === 'unsure' && findMetric(id)?.isWait),
      );
    if (!(isAdaptive && passes.includes('count') && passes.includes('cpu') && findsNothing()))
      await this.sample('count');
  }

  /** All that follows the first counts, cheapest and surest first. */
  async sampleAfterCounts(): Promise<void> {
    await this.sample('cpu');
    const isOpen = ({ status, needs }: Check): boolean => status === 'fail' || needs === 'count';
    if (this.assess().checks.some(isOpen)) await this.sample('count');
    if (this.plan.iterations === undefined && failsOnlyIn('count', this.assess().checks)) {
      // Noisy counts can agree by chance. If they now disagree, they are judged like a timing, which may take more.
      await this.upTo('count', replaysToBeSure(this.family, this.plan.passes.length > 1));
      await this.sample('count');
    }
    await this.sample('live');
  }

  private needsMore(pass: Pass, pairs: number): boolean {
    const { checks, waits } = this.assess();
    // Whatever else has failed, an engineer needs to know which steps got slower.
    const isLikelyLate = ({ id, step, status }: Check): boolean =>
      status === 'unsure' &&
      waits.some((wait) => wait.id === id && wait.step?.name === step && rise(wait.best) >= 2 * wait.best.threshold);
    if (pass === 'cpu' && pairs < MAX_PAIRS_AFTER_FAILURE && checks.some(isLikelyLate)) return true;
    // A harm does not hide what the change costs.
    const isFinal = ({ needs, rule }: Check): boolean =>
      needs !== pass && (rule !== 'harm' || pairs >= USUAL_PAIRS[pass]);
    const hasFailedAnyway = findRegressions(checks).some(isFinal);
    // If the first pairs suggest that users feel the regression, it is worth knowing for sure.
    return (
      checks.some(({ needs }) => needs === pass) && (!hasFailedAnyway || (pass === 'live' && pairs < USUAL_PAIRS.live))
    );
  }

  /** After an error the sides do not do the same work. The live pass clears no regression: it is then made only where users may feel that. */
  private isWorthBeginning(pass: Pass): boolean {
    const failed = pass === 'count' ? [] : findRegressions(this.assess().checks);
    if (pass === 'cpu' || failed.length === 0) return failed.every(({ id }) => id !== 'error');
    return (
      (mainThreadLoad(this.runs.head) ?? 0) >= BUSY_SHARE ||
      failed.some(({ rule, needs }) => rule === 'untimed' && !needs)
    );
  }
}
