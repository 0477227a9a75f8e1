import type { Database } from 'better-sqlite3';
import { dirname, join, resolve } from 'node:path';
import { codeOf, MeasureError } from '../core/errors.js';
import { suggest } from '../core/input/suggest.js';
import type { Run } from '../core/run/run.js';
import { replaceFile } from '../core/system/replace-file.js';
import { BaselineStore } from './baselines.js';
import { openDatabase, openDatabaseToRead } from './database.js';
import { explainStoreError } from './failures.js';
import { RunStore } from './runs.js';

export function tracePath(db: string, name: string): string {
  return join(dirname(resolve(db)), 'traces', name);
}

/** The database, and the traces that lie beside it. */
export class Store {
  readonly runs: RunStore;
  readonly baselines: BaselineStore;

  constructor(
    readonly path: string,
    readonly db: Database = openDatabase(path),
  ) {
    this.runs = new RunStore(this.db);
    this.baselines = new BaselineStore(this.db, this.runs);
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

  /** As `find`, for runs that others are to be compared with. */
  findBaseline(reference: string): Run[] {
    const runs = this.find(reference);
    for (const { id } of runs) this.runs.refuseAsBaseline(id);
    return runs;
  }

  saveTrace(name: string, gzipped: Uint8Array): void {
    const file = tracePath(this.path, name);
    try {
      replaceFile(file, gzipped);
    } catch (error) {
      throw explainStoreError(error, file);
    }
  }

  /** Makes all of the work's changes, or none. */
  atomically<T>(work: () => T): T {
    return this.db.transaction(work).immediate();
  }

  close(): void {
    this.db.close();
  }

  private unpruned(run: Run): Run {
    this.runs.refusePruned(run.id);
    return run;
  }
}

type Work<T> = (store: Store) => Promise<T> | T;

/** Opens the store for one piece of work, and puts SQLite's failures into words. */
export async function withStore<T>(path: string, work: Work<T>): Promise<T> {
  return workOn(new Store(resolve(path)), work);
}

/** As `withStore`, for work that writes nothing. */
export async function readStore<T>(path: string, work: Work<T>): Promise<T> {
  return workOn(new Store(resolve(path), openDatabaseToRead(resolve(path))), work);
}

async function workOn<T>(store: Store, work: Work<T>): Promise<T> {
  try {
    return await work(store);
  } catch (error) {
    throw codeOf(error)?.startsWith('SQLITE_') ? explainStoreError(error, store.path) : error;
  } finally {
    store.close();
  }
}
