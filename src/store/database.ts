import Sqlite, { type Database } from 'better-sqlite3';
import { accessSync, constants, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { codeOf, UsageError } from '../core/errors.js';
import { requireBinding } from './binding.js';
import { Damage, explainStoreError } from './failures.js';
import { MIGRATIONS } from './migrations.js';

/** "cvbn", so that another program's database is never written to. */
const APPLICATION_ID = 0x6376626e;
const BUSY_TIMEOUT_MS = 30_000;
const RETRY_MS = 25;

/** Opens or creates the database for writing, and brings it up to date. A file that is refused is left as it was. */
export function openDatabase(path: string): Database {
  return explained(path, () => {
    mkdirSync(dirname(path), { recursive: true });
    // SQLite opens a read-only file without a word, and would fail only when there is a run to lose.
    checkWritable(path);
    if (existsSync(path)) prepared(connectToLook(path), (db) => checkWhole(db, path)).close();
    return prepared(new Sqlite(path, { timeout: BUSY_TIMEOUT_MS }), (db) => {
      useWal(db);
      db.pragma('foreign_keys = ON');
      if (checkedVersion(db, path) < MIGRATIONS.length) db.transaction(migrate).immediate(db, path);
    });
  });
}

/** Creates no file, and skips the check of every page: it is quick, and rescues what is whole in a damaged file. */
export function openDatabaseToRead(path: string): Database {
  return explained(path, () => {
    if (!existsSync(path)) return prepared(new Sqlite(':memory:'), (db) => migrate(db, path));
    let version = 0;
    const db = prepared(connectToLook(path), (opened) => (version = checkedVersion(opened, path)));
    // Where the tables are already right, a reader leaves the file in its format, and works in a read-only place.
    if (MIGRATIONS.slice(version).every((migration) => migration === '')) return db;
    db.close();
    return openDatabase(path);
  });
}

function explained(path: string, open: () => Database): Database {
  requireBinding();
  try {
    return open();
  } catch (error) {
    throw explainStoreError(error, path);
  }
}

function prepared(db: Database, prepare: (db: Database) => unknown): Database {
  try {
    prepare(db);
    return db;
  } catch (error) {
    db.close();
    throw error;
  }
}

function checkWritable(path: string): void {
  for (const place of [dirname(path), path].filter(existsSync)) accessSync(place, constants.W_OK);
}

/** A connection that changes nothing, in the file or beside it. */
function connectToLook(path: string): Database {
  // On closing, a writable connection would move a killed writer's log into the file.
  if (existsSync(`${path}-wal`)) return new Sqlite(path, { timeout: BUSY_TIMEOUT_MS, readonly: true });
  try {
    checkWritable(path);
  } catch {
    // Even a reader has to create the log. A copy in memory needs none, once bytes 18 and 19 no longer say WAL.
    const bytes = readFileSync(path);
    bytes.subarray(18, 20).fill(1);
    return new Sqlite(bytes);
  }
  // A read-only connection would leave an empty log behind.
  return new Sqlite(path, { timeout: BUSY_TIMEOUT_MS });
}

/** SQLite notices damage only in the pages that it reads, and would go on writing around the rest. */
function checkWhole(db: Database, path: string): void {
  checkedVersion(db, path);
  if (db.pragma('quick_check(1)', { simple: true }) !== 'ok') throw new Damage('it failed the integrity check');
}

function checkedVersion(db: Database, path: string): number {
  // One transaction, so that another process's first migration is seen whole or not at all.
  const { version, owner, empty } = db.transaction(() => ({
    version: Number(db.pragma('user_version', { simple: true })),
    owner: db.pragma('application_id', { simple: true }),
    empty: db.prepare('SELECT 1 FROM sqlite_master').get() === undefined,
  }))();
  if (owner !== APPLICATION_ID && !(empty && owner === 0 && version === 0)) {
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
function useWal(db: Database): void {
  const deadlineMs = performance.now() + BUSY_TIMEOUT_MS;
  for (;;) {
    try {
      return void db.pragma('journal_mode = WAL');
    } catch (error) {
      if (!codeOf(error)?.startsWith('SQLITE_BUSY') || performance.now() > deadlineMs) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
    }
  }
}

function migrate(db: Database, path: string): void {
  for (const migration of MIGRATIONS.slice(checkedVersion(db, path))) db.exec(migration);
  db.pragma(`application_id = ${APPLICATION_ID}`);
  db.pragma(`user_version = ${MIGRATIONS.length}`);
}
