import { join } from 'node:path';
import type { Entry, Result } from '../../analyse/result.js';
import { UsageError } from '../../core/errors.js';
import type { Experiment } from '../../core/run/experiment.js';
import { samplesAgainst, type Run } from '../../core/run/run.js';
import { repositoryRoot } from '../../core/system/git.js';
import { withScope } from '../../core/system/scope.js';
import { withSession, type SessionOptions } from '../../measure/session.js';
import { CommitSide } from '../../project/git/commit-side.js';
import { resolveCommit } from '../../project/git/commit.js';
import { reloadScenario } from '../../project/scenario/catalogue.js';
import { resolveSecrets } from '../../project/scenario/scenario-secrets.js';
import { readStore, type Store } from '../../store/store.js';
import { storedResult } from '../compare.js';
import { withExperiment } from './with-experiment.js';

export interface ExplainJob extends SessionOptions {
  cwd: string;
  /** A run's id. Default: the last gate that failed. */
  run?: string | undefined;
  /** In seconds. Default: no limit. */
  experiment?: number | undefined;
}

/** How many gates back the last failure is looked for. */
const MAX_GATES = 50;

const experimentOf = ({ base, head }: Entry): Experiment | undefined =>
  base && samplesAgainst(base, head, 'experiment');

/** Goes on with the experiments of a stored gate. Its sides are not measured again. */
export async function explainGate(job: ExplainJob): Promise<Result> {
  const result = await readStore(job.db, (store) => findFailedGate(store, job));
  const endMs = performance.now() + 1000 * (job.experiment ?? Infinity);
  const entries: Entry[] = [];
  for (const entry of result.entries) {
    const [experiment, seconds] = [experimentOf(entry), (endMs - performance.now()) / 1000];
    const isOpen = entry.base && experiment?.status === 'unfinished' && !job.signal.aborted;
    entries.push(isOpen && entry.base ? await finish(job, { ...entry, base: entry.base }, experiment, seconds) : entry);
  }
  return { ...result, entries };
}

function findFailedGate(store: Store, { run, commandLine = '' }: ExplainJob): Result {
  const gates = store.runs.all().filter(({ gate, status }) => gate && status === 'complete');
  const batches = [...new Set(gates.map(({ batch }) => batch))].slice(-MAX_GATES).reverse();
  const groups = run
    ? [[run]]
    : batches.map((batch) => gates.filter((each) => each.batch === batch).map(({ id }) => id));
  for (const ids of groups) {
    const results = ids.map((id) => storedResult(store, id, commandLine));
    const entries = results.flatMap((result) => result.entries).filter(experimentOf);
    if (results[0] && entries.length > 0) return { ...results[0], entries };
  }
  throw new UsageError(
    `${run ? `Run ${run} is not` : 'None of the stored runs is'} the head of a gate that failed against a git base. Run \`cv-bench gate --base <git ref>\` first.`,
  );
}

async function finish(
  job: ExplainJob,
  entry: Entry & { base: Run },
  { setting }: Experiment,
  seconds: number,
): Promise<Entry> {
  const { base, head } = entry;
  const root = repositoryRoot(job.cwd);
  const found = root === undefined ? undefined : await reloadScenario(join(root, setting.scenarioFile), head.scenario);
  if (root === undefined || !found)
    throw new UsageError(
      `The scenario ${head.scenario} is no longer in ${setting.scenarioFile}. Run this in the repository that was gated.`,
    );
  const scenario = resolveSecrets(found);
  const commitOf = ({ provenance }: Run): ReturnType<typeof resolveCommit> =>
    resolveCommit(root, provenance.git?.commit ?? '');
  const options = { ...job, target: head.target, platform: setting.platform, engine: setting.engine };
  return withScope((scope) =>
    withSession(options, [scenario], async (session) => {
      const engine = await session.target.engine(scenario);
      if (engine !== head.provenance.engine)
        throw new UsageError(
          `The gate ran on ${head.provenance.engine}, and this is ${engine}. Run the gate again here.`,
        );
      const sides = {
        base: scope.own(new CommitSide(commitOf(base), head.target, session)),
        head: setting.isWorkingTree ? undefined : commitOf(head),
      };
      return withExperiment(session, entry, { ...setting, scenario, ...sides }, seconds);
    }),
  );
}
