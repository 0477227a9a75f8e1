import Sqlite from 'better-sqlite3';
import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { sha256 } from '../../../server/sha256.js';
import { codeOf } from '../../core/errors.js';
import { cacheFolder } from '../../core/system/cache.js';
import type { Watch } from '../../core/system/watch.js';

const RETRY_MS = 100;

interface Claim {
  lock: Promise<Sqlite.Database>;
  holders: number;
  /** This process's own builds there, one after the other. */
  queue: Promise<unknown>;
}

const claims = new Map<string, Claim>();

/** Keeps other commands from building in a folder, until it is closed. */
export interface FolderHold {
  /** Runs a build there, once those that were asked for earlier have ended. */
  inTurn<T>(build: () => Promise<T>): Promise<T>;
  close(): Promise<void>;
}

/** Builds write into the app's own folder, so two at once would take each other's files for their own. */
export function holdFolder(folder: string, watch: Watch): FolderHold {
  const key = realPathOf(folder);
  const claim = claims.get(key) ?? { lock: lock(key, watch), holders: 0, queue: Promise.resolve() };
  claims.set(key, claim);
  claim.holders++;
  return {
    inTurn(build) {
      const built = claim.queue.then(() => claim.lock).then(build);
      claim.queue = built.catch(() => undefined);
      return built;
    },
    async close() {
      if (--claim.holders > 0) return;
      claims.delete(key);
      (await claim.lock.catch(() => undefined))?.close();
    },
  };
}

/** The folders are always taken in one order, so that two commands cannot each wait for the other. */
export async function aloneIn<T>(folders: string[], watch: Watch, build: () => Promise<T>): Promise<T> {
  const [first, ...rest] = [...new Set(folders.map(realPathOf))].sort();
  if (first === undefined) return build();
  const hold = holdFolder(first, watch);
  return hold.inTurn(() => aloneIn(rest, watch, build)).finally(() => hold.close());
}

/** A build's output may not be there yet. */
function realPathOf(path: string): string {
  return existsSync(path) || dirname(path) === path
    ? realpathSync(path)
    : join(realPathOf(dirname(path)), basename(path));
}

/** SQLite's lock is the system's own, so it ends with its process, however that ends. */
async function lock(folder: string, { signal, note }: Watch): Promise<Sqlite.Database> {
  const name = sha256(folder).slice(0, 16);
  const db = new Sqlite(join(cacheFolder('locks'), name), { timeout: 0 });
  try {
    for (let tries = 0; !tryLock(db); tries++) {
      if (tries === 0) note(`Waiting for another cv-bench, which is using the build in ${folder}`);
      await sleep(RETRY_MS, undefined, { signal });
    }
    return db;
  } catch (error) {
    db.close();
    throw error;
  }
}

function tryLock(db: Sqlite.Database): boolean {
  try {
    db.exec('BEGIN IMMEDIATE');
    return true;
  } catch (error) {
    if (codeOf(error) === 'SQLITE_BUSY') return false;
    throw error;
  }
}
