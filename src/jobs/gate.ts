import { compare } from '../compare/compare.js';
import { UsageError } from '../errors.js';
import { measurePair } from '../measure/measure-pair.js';
import { choosePasses, withSession } from '../measure/session.js';
import { subjectOf, subjectOfSide, type Subject } from '../measure/subject.js';
import { entryOf, type Entry } from '../report/result.js';
import { PASSES } from '../run/run.js';
import { findScenarios } from '../scenario/catalogue.js';
import type { Scenario } from '../scenario/schema.js';
import type { MeasureJob } from './run.js';

export interface GateJob extends MeasureJob {
  base: string;
  head?: string | undefined;
}

export async function gateScenarios(job: GateJob): Promise<Entry[]> {
  const scenarios = await findScenarios(job.scenarios, job.cwd);
  const side = (scenario: Scenario, name: string): Subject => {
    const subject = subjectOfSide(scenario, name, job.cwd);
    if (!subject) throw new UsageError(`"${name}" is not a side. Use dir:PATH, url:URL or variant:NAME.`);
    return subject;
  };
  const pairs = scenarios.map((scenario) => ({
    base: side(scenario, job.base),
    head: job.head === undefined ? subjectOf(scenario) : side(scenario, job.head),
  }));
  return withSession(job, async (session) => {
    const plan = { passes: choosePasses(session, job.pass, PASSES), iterations: job.iterations };
    const family = { scenarios: scenarios.length };
    const entries: Entry[] = [];
    for (const subjects of pairs) {
      if (job.signal.aborted) break;
      const { base, head } = await measurePair(session, subjects, plan, family);
      entries.push(
        entryOf(head, { base, comparison: head.status === 'complete' ? compare(base, head, family) : undefined }),
      );
    }
    return entries;
  });
}
