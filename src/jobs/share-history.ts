import { setTimeout as sleep } from 'node:timers/promises';
import * as z from 'zod';
import { attempt } from '../../server/attempt.js';
import { sha256 } from '../../server/sha256.js';
import { groupBy } from '../analyse/group-by.js';
import type { RunSummary } from '../analyse/history/run-summary.js';
import { cleanCommitOf } from '../analyse/history/select-runs.js';
import { MeasureError, UsageError } from '../core/errors.js';
import { refuseNewer } from '../core/input/format-version.js';
import { DEFAULT_VARIANT } from '../core/run/run.js';
import { tryGit } from '../core/system/git.js';
import { DataBranch, type BranchPlace } from '../store/branch/data-branch.js';
import { decodeSummaries, encodeSummaries, HISTORY_FORMAT, type Pulled } from '../store/branch/summaries.js';
import { finishedRuns } from '../store/history.js';
import { readStore, withStore } from '../store/store.js';

export interface ShareJob extends BranchPlace {
  cwd: string;
  db: string;
  signal: AbortSignal;
}

const MARKER = 'cv-bench-history.json';
const RUNS_FILE = /^(\d{4}\/\d\d\/\d\d)\/\w+\.json$/;
const DAY_MS = 86_400_000;
/** Each race has a winner, so this many jobs can push at once. */
const MAX_RACES = 100;
/** A push can also fail on the lock of one that has not landed yet. */
const MAX_REFUSALS = 3;

const markerSchema = z.object({ format: z.literal(HISTORY_FORMAT.format), version: z.number() });

const dayOf = (time: string): string => time.slice(0, 10).replaceAll('-', '/');

/** Adds to the branch the finished runs of clean commits that it lacks. Files are only ever added, so jobs cannot clash. */
export async function pushHistory(job: ShareJob): Promise<{ to: string; pushed: number; leftOut: number }> {
  // A remote may push to another place than it fetches from, and a mirror takes no single branch by its name.
  const isOdd = ['pushurl', 'mirror'].some((key) => tryGit(job.cwd, 'config', `remote.${job.remote}.${key}`));
  const remote = (isOdd && tryGit(job.cwd, 'remote', 'get-url', '--push', '--', job.remote)) || job.remote;
  const branch = new DataBranch(job.cwd, { ...job, remote }, job.signal);
  const finished = await readStore(job.db, ({ db }) => finishedRuns(db));
  const runs = finished.filter((run) => run.variant === DEFAULT_VARIANT && cleanCommitOf(run));
  if (runs.length === 0) {
    const why =
      finished.length === 0
        ? 'Make one with `cv-bench run`.'
        : 'Its runs are of variants or of uncommitted changes: see `git status`, and commit or ignore what it lists.';
    throw new MeasureError(`${job.db} holds no finished run of a commit, so nothing was pushed. ${why}`);
  }
  const days = new Set(runs.map(({ createdAt }) => dayOf(createdAt)));

  let tip = await branch.fetch();
  for (let races = 0, refusals = 0; ;) {
    const there = new Set<string>();
    if (tip)
      for (const pulled of await filesAt(branch, tip, (day) => days.has(day)))
        pulled.runs?.forEach(({ run }) => there.add(run.id));
    const fresh = runs.filter(({ id }) => !there.has(id));
    const outcome = { to: branch.name, pushed: fresh.length, leftOut: finished.length - runs.length };
    if (fresh.length === 0) return outcome;
    const files = filesOf(fresh);
    if (!tip) files.set(MARKER, `${JSON.stringify(HISTORY_FORMAT)}\n`);
    const commit = await branch.commit(tip, files, `Add ${fresh.length} of cv-bench's runs [skip ci]`);
    try {
      await branch.push(commit);
      return outcome;
    } catch (error) {
      await sleep(100 + 400 * Math.random(), undefined, { signal: job.signal });
      const before = tip;
      tip = await branch.fetch();
      if (tip === before ? ++refusals >= MAX_REFUSALS : ++races >= MAX_RACES) throw error;
    }
  }
}

/** Stores the branch's runs, which then have figures and no samples, as pruned ones do. */
export async function pullHistory(
  job: ShareJob & { days?: number | undefined },
): Promise<{ from: string; exists: boolean; pulled: number; unreadable: string[] }> {
  const branch = new DataBranch(job.cwd, job, job.signal);
  const tip = await branch.fetch();
  const outcome = { from: branch.name, exists: tip !== undefined, pulled: 0, unreadable: [] as string[] };
  if (!tip) return outcome;
  const since = job.days === undefined ? '' : dayOf(new Date(Date.now() - job.days * DAY_MS).toISOString());
  const files = await filesAt(branch, tip, (day) => day >= since);
  await withStore(job.db, (store) =>
    store.atomically(() => {
      for (const { path, runs } of files) {
        if (!runs) outcome.unreadable.push(path);
        for (const { run, metrics } of runs ?? []) if (store.runs.add(run, metrics)) outcome.pulled++;
      }
    }),
  );
  return outcome;
}

function filesOf(runs: RunSummary[]): Map<string, string> {
  const byDay = groupBy(runs, ({ createdAt }) => dayOf(createdAt));
  return new Map(
    [...byDay].map(([day, some]) => {
      const text = encodeSummaries(some);
      return [`${day}/${sha256(text).slice(0, 16)}.json`, text];
    }),
  );
}

/** Each file is decoded when its turn comes, since a year of them would not fit in memory. A damaged one has no `runs`. */
async function filesAt(
  branch: DataBranch,
  tip: string,
  isWanted: (day: string) => boolean,
): Promise<Iterable<{ path: string; runs: Pulled[] | undefined }>> {
  const texts = await branch.read(tip, (path) => {
    const day = RUNS_FILE.exec(path)?.[1];
    return path === MARKER || (day !== undefined && isWanted(day));
  });
  const marker = attempt(() => markerSchema.parse(JSON.parse(texts.get(MARKER) ?? '')));
  if (!marker)
    throw new UsageError(
      `${branch.name} is not a branch of cv-bench's history, and was left as it is. Name a new one as --branch.`,
    );
  refuseNewer({ file: branch.name, value: marker }, HISTORY_FORMAT);
  texts.delete(MARKER);
  return (function* () {
    for (const [path, text] of texts) yield { path, runs: attempt(() => decodeSummaries(text)) };
  })();
}
