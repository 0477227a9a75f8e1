import { join } from 'node:path';
import type { ProfileSamples } from '../../src/core/run/replay-samples.js';
import { samplesOf } from '../../src/core/run/run.js';
import { withScope } from '../../src/core/system/scope.js';
import { Measurement } from '../../src/measure/measurement.js';
import { PreparedApp } from '../../src/measure/prepared-app.js';
import { newId, withSession } from '../../src/measure/session.js';
import { replayUpTo } from '../../src/measure/timed-passes.js';
import { loadScenarioFile } from '../../src/project/scenario/load-scenario.js';
import { subjectOf } from '../../src/project/subject.js';
import type { CorpusApp } from './app.js';
import { repositoryOf } from './repository.js';

const PROFILES = 6;

/** Profiles the unedited app. The gates' runs would not do: a gate takes a profile only when it needs one to name a line. */
export async function profilesOf(app: CorpusApp): Promise<ProfileSamples[]> {
  const repository = await repositoryOf(app);
  const subject = subjectOf(await loadScenarioFile(join(repository, 'scenario.json')));
  const options = { db: `${repository}-profiles.db`, target: app.target, signal: new AbortController().signal };
  const profiles = await withSession(options, [], (session) =>
    withScope(async (scope) => {
      const measurement = await Measurement.begin(session, new PreparedApp(session, subject, scope), 'base', newId());
      await measurement.prepare();
      await replayUpTo([measurement], 'profile', PROFILES);
      return samplesOf(measurement.run, 'profile');
    }),
  );
  if (profiles.length < PROFILES) throw new Error(`${app.name} gave ${profiles.length} profiles of ${PROFILES}.`);
  return profiles;
}
