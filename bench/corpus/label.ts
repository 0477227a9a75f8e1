// Measures what each edit costs, in up to 24 pairs that take turns with the unedited app, and writes it to costs/.
// Usage: label.ts [apps...]. An edit that has its figure is skipped.
import { join } from 'node:path';
import { seriesOf } from '../../src/analyse/metrics/series.js';
import { mean } from '../../src/analyse/stats/describe.js';
import { intervalOf, pairedDifference } from '../../src/analyse/stats/difference.js';
import { withScope } from '../../src/core/system/scope.js';
import { Measurement } from '../../src/measure/measurement.js';
import { passUpTo } from '../../src/measure/passes.js';
import { PreparedApp } from '../../src/measure/prepared-app.js';
import { newId, withSession, type Session } from '../../src/measure/session.js';
import { loadScenarioFile } from '../../src/project/scenario/load-scenario.js';
import { subjectOf } from '../../src/project/subject.js';
import { scratch } from '../../test/support/cli.js';
import type { CorpusApp, Edit } from './app.js';
import { appsNamed } from './corpus.js';
import { HELD_OUT_APPS } from './held-out.js';
import { costOf, HARMFUL_FROM, HARMLESS_BELOW, isJudgedByCost, saveCost, type Cost } from './labels.js';
import { digestOf, git, repositoryOf } from './repository.js';

const LOOKS = [8, 12, 16, 20, 24];
/** More would put too long between a frame of the base and the same frame of an edit. */
const EDITS_AT_ONCE = 4;

function costAgainst(base: Measurement, head: Measurement, edit: Edit): Cost {
  const [before = [], after = []] = [base, head].map(({ run }) => seriesOf(run).get('cpu-time')?.values);
  const baseMs = mean(before);
  const difference = pairedDifference(before, after);
  const { low, high } = intervalOf(difference);
  const share = (ms: number): number => Number((ms / baseMs).toFixed(4));
  const figures = { change: share(difference.estimate), low: share(low), high: share(high) };
  return { digest: digestOf(edit), pairs: after.length, baseMs: Math.round(baseMs), ...figures };
}

function label(session: Session, app: CorpusApp, repository: string, edits: Edit[]): Promise<void> {
  return withScope(async (scope) => {
    const { path, remove } = scratch();
    scope.own({ close: remove });
    const pairing = newId();
    const side = async (branch: string): Promise<Measurement> => {
      git(path, 'clone', '--quiet', '--shared', '--branch', branch, repository, branch);
      const subject = subjectOf(await loadScenarioFile(join(path, branch, 'scenario.json')));
      const measurement = await Measurement.begin(
        session,
        new PreparedApp(session, subject, scope),
        branch === 'main' ? 'base' : 'head',
        pairing,
      );
      await measurement.prepare();
      return measurement;
    };
    const base = await side('main');
    const open = new Map<Edit, Measurement>();
    for (const edit of edits) open.set(edit, await side(edit.name));

    for (const pairs of LOOKS) {
      if (open.size > 0) await passUpTo([base, ...open.values()], 'cpu', pairs);
      for (const [edit, head] of open) {
        const cost = costAgainst(base, head, edit);
        if (cost.high >= HARMLESS_BELOW && cost.low < HARMFUL_FROM && pairs !== LOOKS.at(-1)) continue;
        saveCost(app, edit, cost);
        open.delete(edit);
      }
    }
  });
}

for (const app of appsNamed(process.argv.slice(2)).filter((each) => !HELD_OUT_APPS.includes(each))) {
  const repository = await repositoryOf(app);
  const wanted = app.edits
    .filter((edit) => isJudgedByCost(edit) && !costOf(app, edit))
    .sort((a, b) => a.intent.localeCompare(b.intent));
  const options = { db: `${repository}-labels.db`, target: app.target, signal: new AbortController().signal };
  await withSession(options, [], async (session) => {
    for (let from = 0; from < wanted.length; from += EDITS_AT_ONCE) {
      await label(session, app, repository, wanted.slice(from, from + EDITS_AT_ONCE));
      console.log(`${app.name}: ${Math.min(from + EDITS_AT_ONCE, wanted.length)} of ${wanted.length}`);
    }
  });
}
