import { MeasureError } from '../errors.js';
import { measureRun } from '../measure/measure-run.js';
import { choosePasses, withSession, type SessionOptions } from '../measure/session.js';
import { subjectOf } from '../measure/subject.js';
import { entryOf, type Entry } from '../report/result.js';
import type { Pass, Run } from '../run/run.js';
import { findScenarios } from '../scenario/catalogue.js';
import { compareStored, counterpart } from './compare.js';

/** What `run` and `gate` both take. */
export interface MeasureJob extends SessionOptions {
  cwd: string;
  scenarios: string[];
  pass?: Pass[] | undefined;
  iterations?: number | undefined;
}

export interface RunJob extends MeasureJob {
  variant?: string | undefined;
  baseline?: string | undefined;
}

export async function runScenarios(job: RunJob): Promise<Entry[]> {
  const subjects = (await findScenarios(job.scenarios, job.cwd)).map((scenario) => subjectOf(scenario, job.variant));
  return withSession(job, async (session) => {
    const usual: Pass[] = session.target.passes.includes('live') ? ['live', 'count'] : ['count'];
    const plan = { passes: choosePasses(session, job.pass, usual), iterations: job.iterations };
    // Before measuring, so that a mistyped name costs no time.
    const baseline = job.baseline === undefined ? undefined : session.store.find(job.baseline);
    const bases = subjects.map(
      ({ scenario }) => baseline && counterpart(baseline, [scenario.name, ...(scenario.formerNames ?? [])], job.target),
    );
    if (baseline && bases.every((base) => base === undefined)) throw nothingInCommon(job, baseline);

    const entries: Entry[] = [];
    for (const [index, subject] of subjects.entries()) {
      if (job.signal.aborted) break;
      const head = await measureRun(session, subject, plan);
      const base = bases[index];
      const comparable = base && job.baseline !== undefined && head.status === 'complete';
      entries.push(
        comparable
          ? compareStored(base, head, { scenarios: subjects.length }, job.baseline)
          : entryOf(head, { isNew: baseline && !base }),
      );
    }
    return entries;
  });
}

function nothingInCommon({ baseline, target }: RunJob, runs: Run[]): MeasureError {
  const held = runs.map((run) => `${run.scenario} on ${run.target}`).join(', ');
  return new MeasureError(
    `"${baseline}" holds ${held}, and none of these scenarios on ${target}. Run them without --baseline, then \`cv-bench baseline set ${baseline}\`.`,
  );
}
