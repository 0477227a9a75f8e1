import type { Database } from 'better-sqlite3';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { MeasureError } from '../errors.js';
import { suggest } from '../input/suggest.js';
import type { Run } from '../run/run.js';
import { BaselineStore } from './baselines.js';
import { explainStoreError, openDatabase } from './database.js';
import { RunStore } from './runs.js';

export function tracePath(db: string, name: string): string {
  return join(dirname(resolve(db)), 'traces', name);
}

/** The database, and the traces that lie beside it. */
export class Store {
  readonly db: Database;
  readonly runs: RunStore;
  readonly baselines: BaselineStore;

  constructor(readonly path: string) {
    this.db = openDatabase(path);
    this.runs = new RunStore(this.db);
    this.baselines = new BaselineStore(this.db);
  }

  /** The runs behind a run id or a baseline name; without either, those of the latest command. */
  find(reference?: string): Run[] {
    const run = reference === undefined ? undefined : this.runs.get(reference);
    if (run) return [this.unpruned(run)];
    const baselines = this.baselines.list();
    const ids =
      reference === undefined
        ? this.runs.latest().map(({ id }) => id)
        : baselines.filter(({ name }) => name === reference).map(({ runId }) => runId);
    if (ids.length > 0) return ids.flatMap((id) => this.runs.get(id) ?? []).map((each) => this.unpruned(each));
    if (reference === undefined)
      throw new MeasureError(`${this.path} holds no runs yet. Make one with \`cv-bench run\`.`);
    const hint = suggest(reference, [...new Set(baselines.map(({ name }) => name))]);
    throw new MeasureError(
      `${this.path} has no run or baseline "${reference}".${hint || ' Set one with `cv-bench baseline set <name>`.'}`,
    );
  }

  saveTrace(name: string, gzipped: Uint8Array): void {
    mkdirSync(dirname(tracePath(this.path, name)), { recursive: true });
    writeFileSync(tracePath(this.path, name), gzipped);
  }

  /** Makes all of the work's changes, or none. */
  atomically<T>(work: () => T): T {
    return this.db.transaction(work).immediate();
  }

  close(): void {
    this.db.close();
  }

  private unpruned(run: Run): Run {
    const prunedAt = this.db.prepare('SELECT pruned_at FROM runs WHERE id = ?').pluck().get(run.id);
    // A run that was pruned elsewhere and then imported has figures, no iterations, and no mark.
    const figuresOnly = run.iterations.length === 0 && Object.keys(this.runs.metricsOf(run.id)).length > 0;
    if (prunedAt === null && !figuresOnly) return run;
    throw new MeasureError(
      `Run ${run.id} was pruned, so its samples are gone. Its figures remain in \`cv-bench history\`; measure it again for anything more.`,
    );
  }
}

/** Opens the store for one piece of work, and puts SQLite's failures into words. */
export async function withStore<T>(path: string, work: (store: Store) => Promise<T> | T): Promise<T> {
  const store = new Store(resolve(path));
  try {
    return await work(store);
  } catch (error) {
    throw error instanceof Error && error.name === 'SqliteError' ? explainStoreError(error, store.path) : error;
  } finally {
    store.close();
  }
}
