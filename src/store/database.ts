import Sqlite, { type Database } from 'better-sqlite3';
import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { codeOf, MeasureError, messageOf, UsageError } from '../errors.js';
import { MIGRATIONS } from './migrations.js';

/** "cvbn", so that another program's database is never written to. */
const APPLICATION_ID = 0x6376626e;
const BUSY_TIMEOUT_MS = 30_000;

/** Opens or creates the database and brings it up to date. A file that is refused is left as it was. */
export function openDatabase(path: string): Database {
  let db: Database | undefined;
  try {
    mkdirSync(dirname(path), { recursive: true });
    db = new Sqlite(path, { timeout: BUSY_TIMEOUT_MS });
    const version = checkedVersion(db, path);
    useWal(db);
    db.pragma('foreign_keys = ON');
    if (version < MIGRATIONS.length) db.transaction(migrate).immediate(db, path);
    return db;
  } catch (error) {
    db?.close();
    throw explainStoreError(error, path);
  }
}

function checkedVersion(db: Database, path: string): number {
  // One transaction, so that another process's first migration is seen whole or not at all.
  const { version, owner, empty } = db.transaction(() => ({
    version: Number(db.pragma('user_version', { simple: true })),
    owner: db.pragma('application_id', { simple: true }),
    empty: db.prepare('SELECT 1 FROM sqlite_master').get() === undefined,
  }))();
  if (owner !== APPLICATION_ID && !empty) {
    throw new UsageError(
      `${path} is another program's database, and was left as it is. Choose another file with --db.`,
    );
  }
  if (version > MIGRATIONS.length) {
    throw new UsageError(
      `${path} was written by a newer cv-bench (format ${version}), and was left as it is. Upgrade cv-bench, or choose another file with --db.`,
    );
  }
  return version;
}

/** Changing the journal mode ignores the busy timeout when two processes try at once. */
function useWal(db: Database, triesLeft = 200): void {
  try {
    db.pragma('journal_mode = WAL');
  } catch (error) {
    if (codeOf(error) !== 'SQLITE_BUSY' || triesLeft === 0) throw error;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 25);
    useWal(db, triesLeft - 1);
  }
}

function migrate(db: Database, path: string): void {
  for (const migration of MIGRATIONS.slice(checkedVersion(db, path))) db.exec(migration);
  db.pragma(`application_id = ${APPLICATION_ID}`);
  db.pragma(`user_version = ${MIGRATIONS.length}`);
}

export function explainStoreError(error: unknown, path: string): unknown {
  const code = codeOf(error) ?? '';
  if (/^SQLITE_(NOTADB|CORRUPT)|^Z_/.test(code)) {
    return new UsageError(
      `${path} is damaged or is not a database, and was left as it is. Move it aside, or choose another file with --db.`,
    );
  }
  if (/^SQLITE_(FULL|IOERR)|^ENOSPC/.test(code)) {
    return new MeasureError(
      `Could not write to ${path}: the disk is full or failing. Earlier runs are intact. Free some space, or use --db.`,
    );
  }
  if (/^SQLITE_(CANTOPEN|READONLY|BUSY)|^E(ACCES|PERM|ROFS|NOTDIR|EXIST|NOENT)/.test(code)) {
    return new MeasureError(
      `Could not open ${path} for writing (${messageOf(error)}). Choose a writable place with --db.`,
    );
  }
  return error;
}
