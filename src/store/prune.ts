import type { Database } from 'better-sqlite3';
import { existsSync, readdirSync, rmSync, statSync } from 'node:fs';
import * as z from 'zod';
import { sum } from '../analyse/stats/describe.js';
import { codeOf } from '../core/errors.js';
import { tracePath, type Store } from './store.js';

export interface PrunePolicy {
  /** Runs younger than this are kept whole. */
  days: number;
  /** So are this many of the newest finished runs of each scenario, target and variant. */
  keep: number;
  dryRun?: boolean | undefined;
}

export interface Pruned {
  runs: string[];
  sampleBytes: number;
  traces: number;
  traceBytes: number;
  /** False when another process held the database, so that its file could not shrink. */
  compacted: boolean;
}

const DAY_MS = 86_400_000;
/** A run that still says `running` after this long was killed. */
const ABANDONED_DAYS = 7;

// Runs that took turns are kept or pruned together: a head's report needs its base.
const DOOMED = `
  WITH facts AS MATERIALIZED (
    SELECT id, status, created_at, coalesce(header ->> 'pairing', id) AS pairing,
      role = 'head' AND status = 'complete' AND row_number() OVER (
        PARTITION BY scenario, target, header ->> 'variant', role, status ORDER BY created_at DESC, rowid DESC
      ) <= :keep AS newest
    FROM runs WHERE pruned_at IS NULL
  )
  SELECT id, (SELECT coalesce(sum(length(iteration)), 0) FROM iterations WHERE run_id = id) AS bytes
  FROM facts WHERE pairing NOT IN (
    SELECT pairing FROM facts
    WHERE newest OR created_at > :cutoff OR (status = 'running' AND created_at > :abandoned)
      OR id IN (SELECT run_id FROM baselines)
  )
  ORDER BY created_at`;

const doomedSchema = z.array(z.object({ id: z.string(), bytes: z.number() }));

/** Deletes old runs' iterations and traces. Their headers and summaries stay. */
export function prune({ db, path }: Store, { days, keep, dryRun }: PrunePolicy): Pruned {
  const ago = (count: number): string => new Date(Date.now() - count * DAY_MS).toISOString();
  const choose = db.transaction(() => {
    const rows = db.prepare(DOOMED).all({ keep, cutoff: ago(days), abandoned: ago(ABANDONED_DAYS) });
    const doomed = doomedSchema.parse(rows);
    if (dryRun) return doomed;
    const ids = JSON.stringify(doomed.map(({ id }) => id));
    db.prepare('DELETE FROM iterations WHERE run_id IN (SELECT value FROM json_each(?))').run(ids);
    db.prepare('UPDATE runs SET pruned_at = ? WHERE id IN (SELECT value FROM json_each(?))').run(ago(0), ids);
    return doomed;
  });
  // Chosen under the write lock, so that a baseline set meanwhile is seen.
  const doomed = dryRun ? choose() : choose.immediate();
  const runs = doomed.map(({ id }) => id);

  // Earlier prunes too, in case one was stopped between its rows and its files.
  const earlier = z.array(z.string()).parse(db.prepare('SELECT id FROM runs WHERE pruned_at NOTNULL').pluck().all());
  const traces = tracesOf(path, new Set([...runs, ...earlier]));
  const traceBytes = sum(traces.map((file) => statSync(file, { throwIfNoEntry: false })?.size ?? 0));
  if (!dryRun) for (const file of traces) rmSync(file, { force: true });
  const sampleBytes = sum(doomed.map(({ bytes }) => bytes));
  return { runs, sampleBytes, traces: traces.length, traceBytes, compacted: !dryRun && compact(db) };
}

/** Databases in one folder share their traces' folder, so a file that no run here owns is left alone. */
function tracesOf(dbPath: string, runs: Set<string>): string[] {
  const folder = tracePath(dbPath, '');
  return (existsSync(folder) ? readdirSync(folder) : [])
    .filter((name) => runs.has(/^(.+)-\d+\.json\.gz$/.exec(name)?.[1] ?? ''))
    .map((name) => tracePath(dbPath, name));
}

/** Deleted rows only become free pages, and a vacuum's copy of the file sits in the log until that is truncated. */
function compact(db: Database): boolean {
  try {
    if (db.pragma('freelist_count', { simple: true }) !== 0) db.exec('VACUUM');
    // Waiting for a reader would hold up every writer.
    db.pragma('busy_timeout = 1000');
    return db.pragma('wal_checkpoint(TRUNCATE)', { simple: true }) === 0;
  } catch (error) {
    if (/^SQLITE_(BUSY|FULL)/.test(codeOf(error) ?? '')) return false;
    throw error;
  }
}
