import { metricsOfPass } from '../analyse/metrics/all.js';
import { entryOf, type Entry } from '../analyse/result.js';
import { MeasureError } from '../core/errors.js';
import type { Pass, Run } from '../core/run/run.js';
import { measureRun } from '../measure/measure-run.js';
import type { Plan } from '../measure/sampler.js';
import { planOf, withSession, type SessionOptions } from '../measure/session.js';
import { findScenarios } from '../project/scenario/catalogue.js';
import type { Scenario } from '../project/scenario/schema.js';
import { subjectOf } from '../project/subject.js';
import { shareOf, type Shard } from '../store/portable/shards.js';
import { readAcceptFlags, withAcceptance } from './accept.js';
import { compareStored, counterpart } from './compare.js';

/** What `run` and `gate` both take. */
export interface MeasureJob extends SessionOptions {
  cwd: string;
  scenarios: string[];
  pass?: Pass[] | undefined;
  iterations?: number | undefined;
  shard?: Shard | undefined;
  /** Reasons to accept a regression: `reason`, or `scenario=reason`. */
  accept?: string[] | undefined;
}

export interface RunJob extends MeasureJob {
  variant?: string | undefined;
  baseline?: string | undefined;
}

export async function runScenarios(job: RunJob): Promise<Entry[]> {
  const scenarios = await findScenarios(job.scenarios, job.cwd);
  const acceptances = await readAcceptFlags(job.accept, scenarios, job.cwd);
  const subjects = shareOf(scenarios, job.shard).map((scenario) => subjectOf(scenario, job.variant));
  if (subjects.length === 0) return [];
  return withSession(job, scenarios, async (session, store) => {
    const planFor = (scenario: Scenario): Plan => planOf(session, job, usualPasses(scenario));
    session.forecast.expect(subjects.map(({ scenario }) => scenario));
    // Before measuring, so that a mistyped name costs no time.
    const baseline = job.baseline === undefined ? undefined : store.findBaseline(job.baseline);
    const baseOf = ({ name, formerNames = [] }: Scenario): Run | undefined =>
      baseline && counterpart(baseline, [name, ...formerNames], session.targetId);
    if (baseline && !scenarios.some(baseOf)) throw nothingInCommon(job, session.targetId, baseline);

    const entries: Entry[] = [];
    for (const subject of subjects) {
      if (job.signal.aborted) break;
      const [base, family] = [baseOf(subject.scenario), { scenarios: scenarios.length }];
      const head = await measureRun(session, subject, planFor(subject.scenario), base && { base, family });
      const comparable = base && job.baseline !== undefined && head.status === 'complete';
      entries.push(
        comparable
          ? withAcceptance(compareStored(base, head, family, job.baseline, job.cwd), acceptances)
          : entryOf(head, { isNew: baseline && !base }),
      );
    }
    return entries;
  });
}

/** The cpu pass is slow, so a run makes it only for a budget that needs it. */
function usualPasses({ budgets }: Scenario): Pass[] {
  return metricsOfPass('cpu').some(({ id }) => id in budgets) ? ['live', 'count', 'cpu'] : ['live', 'count'];
}

function nothingInCommon({ baseline }: RunJob, target: string, runs: Run[]): MeasureError {
  const held = runs.map((run) => `${run.scenario} on ${run.target}`).join(', ');
  return new MeasureError(
    `"${baseline}" holds ${held}, and none of these scenarios on ${target}. Run them without --baseline, then \`cv-bench baseline set ${baseline}\`.`,
  );
}
