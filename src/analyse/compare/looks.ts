import type { Pass, Run } from '../../core/run/run.js';
import { metricsOfPass } from '../metrics/all.js';
import { isAskedFor } from '../metrics/judged-by.js';
import { assess, type Assessment } from './assess.js';
import { replaysToBeSure, type Family } from './false-alarm-budget.js';
import type { Sides } from './sides.js';
import { looksAt, restsOnCounts, worthAnotherLook, worthBeginning } from './stopping-rule.js';

/** Which passes to make, and how often. Without `iterations`, each pass has its own rule. */
export interface Plan {
  passes: Pass[];
  iterations?: number | undefined;
  /** The user named no number and no timed pass, so what cannot change the answer may be left out. */
  isFree?: boolean;
}

/** Brings both sides up to a number of iterations of a pass. */
export type UpTo = (pass: Pass, iterations: number) => Promise<void>;

/** Asks for iterations of two growing runs until the rules can tell them apart, or give up. */
export class Looks {
  /** The passes that could not have changed a failure. */
  readonly skipped: Pass[] = [];

  constructor(
    private readonly runs: Sides<Run>,
    private readonly plan: Plan,
    private readonly family: Family,
    private readonly upTo: UpTo,
  ) {}

  soFar(): Assessment {
    return assess(this.runs, this.family);
  }

  async at(pass: Pass): Promise<void> {
    const { passes, iterations, isFree } = this.plan;
    if (!passes.includes(pass)) return;
    if (iterations !== undefined) return this.upTo(pass, iterations);
    if (pass === 'count' && this.runs.head.countsMatched && !worthAnotherLook(this.soFar(), pass)) return;
    // What the scenario itself limits may not rest on fewer iterations than usual.
    const isLimited = isAskedFor(metricsOfPass(pass), this.runs.head);
    if (isFree && !isLimited && pass !== 'count' && !worthBeginning(this.soFar(), pass, this.runs.head))
      return void this.skipped.push(pass);
    for (const look of looksAt(pass, isLimited)) {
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
