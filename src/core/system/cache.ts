import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, realpathSync, renameSync, rmSync, statSync, utimesSync } from 'node:fs';
import { rename } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join, sep } from 'node:path';
import { withScratch } from './scratch.js';

function cacheRoot(): string {
  const { CV_BENCH_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (CV_BENCH_CACHE) return CV_BENCH_CACHE;
  const fallback = process.platform === 'darwin' ? join(homedir(), 'Library', 'Caches') : join(homedir(), '.cache');
  return join(XDG_CACHE_HOME || LOCALAPPDATA || fallback, 'cv-bench');
}

/** A folder in the user's cache, created if need be. */
export function cacheFolder(kind: string): string {
  const folder = join(cacheRoot(), kind);
  mkdirSync(folder, { recursive: true });
  return folder;
}

export function isInCache(path: string): boolean {
  const root = cacheRoot();
  return existsSync(root) && path.startsWith(realpathSync(root) + sep);
}

const KEPT_ENTRIES = 30;
const DAY_MS = 86_400_000;

interface CacheOptions {
  /** Whether the key still names what was made. If not, the folder serves this caller alone. */
  holds?: (() => Promise<boolean>) | undefined;
  /** Replaces the entry that is there. */
  refill?: boolean;
}

/** The folder cached under a key. `fill` works in a scratch folder, so an entry is either whole or absent. */
export async function cached(
  kind: string,
  key: string,
  fill: (folder: string) => Promise<void>,
  { holds, refill = false }: CacheOptions = {},
): Promise<string> {
  const parent = cacheFolder(kind);
  let entry = join(parent, key);
  const isThere = existsSync(entry);
  if (refill || !isThere) {
    await withScratch(join(parent, 'partial-'), async (scratch) => {
      await fill(scratch);
      if (holds && !(await holds())) entry = join(parent, `once-${randomUUID()}`);
      else if (isThere) renameSync(entry, join(parent, `replaced-${randomUUID()}`));
      // Another process may have made the same entry meanwhile.
      await rename(scratch, entry).catch((error: unknown) => {
        if (!existsSync(entry)) throw error;
      });
    });
    evictOld(parent);
  }
  markUsed(entry);
  return entry;
}

/** Keeps an entry from eviction. */
export function markUsed(entry: string): void {
  try {
    utimesSync(entry, new Date(), new Date());
  } catch {
    // A cache that is read-only, as one in a container image may be, still serves what it has.
  }
}

/** What was used in the last day stays, because another process may be serving it. */
export function evictOld(parent: string, kept = KEPT_ENTRIES): void {
  const entries = readdirSync(parent)
    .map((name) => ({
      path: join(parent, name),
      usedMs: statSync(join(parent, name), { throwIfNoEntry: false })?.mtimeMs ?? 0,
    }))
    .sort((a, b) => b.usedMs - a.usedMs);
  for (const { path, usedMs } of entries.slice(kept)) {
    if (Date.now() - usedMs > DAY_MS) rmSync(path, { recursive: true, force: true });
  }
}
