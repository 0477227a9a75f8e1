import { METRICS } from '../metrics/all.js';
import type { Pass, Run } from '../run/run.js';
import { assess, type Assessment } from './assess.js';
import { LOOKS, replaysToBeSure, type Family } from './false-alarm-budget.js';
import type { Sides } from './sides.js';
import { looksAt, restsOnCounts, worthAnotherLook } from './stopping-rule.js';

/** Brings both sides up to a number of iterations of a pass. */
export type UpTo = (pass: Pass, iterations: number) => Promise<void>;

/** Asks for iterations of two growing runs until the rules can tell them apart, or give up. */
export class Looks {
  constructor(
    private readonly runs: Sides<Run>,
    private readonly plan: { passes: Pass[]; iterations?: number | undefined },
    private readonly family: Family,
    private readonly upTo: UpTo,
  ) {}

  soFar(): Assessment {
    return assess(this.runs, this.family);
  }

  async at(pass: Pass): Promise<void> {
    const { passes, iterations } = this.plan;
    if (!passes.includes(pass)) return;
    if (iterations !== undefined) return this.upTo(pass, iterations);
    // A budget may not rest on fewer iterations than usual.
    const hasBudget = METRICS.some((metric) => metric.pass === pass && this.runs.head.budgets[metric.id]);
    for (const look of hasBudget ? LOOKS[pass] : looksAt(pass, this.soFar())) {
      await this.upTo(pass, look);
      if (!worthAnotherLook(this.soFar(), pass)) break;
    }
  }

  /** All that follows the first counts. Cheapest and surest first, so that a later pass need not labour over what is settled. */
  async afterCounts(): Promise<void> {
    await this.at('cpu');
    if (this.plan.iterations === undefined && restsOnCounts(this.soFar())) {
      await this.upTo('count', replaysToBeSure(this.family, this.plan.passes.length > 1));
      // If they now disagree, they are judged like a timing, which may take more of them.
      await this.at('count');
    }
    await this.at('live');
  }
}
