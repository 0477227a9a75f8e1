import { compare } from '../analyse/compare/compare.js';
import { entryOf } from '../analyse/result.js';
import { studyOf, type Study } from '../analyse/study/study.js';
import { MeasureError } from '../core/errors.js';
import { DEFAULT_VARIANT, PASSES, type Run } from '../core/run/run.js';
import { withScope } from '../core/system/scope.js';
import { conclude, Measurement } from '../measure/measurement.js';
import { loadOf, makePass, passUpTo } from '../measure/passes.js';
import { PreparedApp } from '../measure/prepared-app.js';
import { newId, planOf, withSession } from '../measure/session.js';
import { alternatives } from '../project/alternatives.js';
import { findScenario } from '../project/scenario/catalogue.js';
import { subjectOf, type Subject } from '../project/subject.js';
import type { MeasureJob } from './run.js';

export interface StudyJob extends Omit<MeasureJob, 'scenarios'> {
  scenario: string;
  variants?: string[] | undefined;
  feed?: string | undefined;
}

/** All the alternatives take turns with the default and with each other, so that one table can rank them. */
export async function studyScenario(job: StudyJob): Promise<Study> {
  const scenario = await findScenario(job.scenario, job.cwd);
  const subjects = alternatives(scenario, job.variants, job.feed);
  return withSession(job, [scenario], (session) =>
    withScope(async (scope) => {
      const { passes, iterations } = planOf(session, job, PASSES);
      const pairing = newId();
      const begin = (subject: Subject, role: Run['role']): Promise<Measurement> =>
        Measurement.begin(session, new PreparedApp(session, subject, scope), role, pairing);
      const base = await begin({ ...subjectOf(scenario), label: DEFAULT_VARIANT }, 'base');
      const others = await Promise.all(subjects.map((subject) => begin(subject, 'head')));
      session.forecast.begin(scenario, loadOf([base, ...others], { passes, iterations }));

      const working: Measurement[] = [];
      // One at a time at first, so that a variant that does not build or start fails alone.
      for (const side of [base, ...others]) {
        try {
          await side.prepare();
          if (passes.includes('count')) await passUpTo([side], 'count');
          working.push(side);
        } catch (error) {
          side.end(error);
          if (side !== base && error instanceof MeasureError && !job.signal.aborted) continue;
          for (const other of working) other.end(error);
          throw error;
        }
      }
      await conclude(working, job.signal, async () => {
        for (const pass of passes) if (pass !== 'count') await makePass(working, pass, { iterations });
      });

      if (base.run.status !== 'complete') throw new MeasureError(base.run.failure ?? 'The study was interrupted.');
      const rows = others.map(({ run }) =>
        entryOf(run, { base: base.run, comparison: run.status === 'complete' ? compare(base.run, run) : undefined }),
      );
      return studyOf(job.commandLine ?? `cv-bench study ${scenario.name}`, entryOf(base.run), rows);
    }),
  );
}
