import { createHash } from 'node:crypto';
import { lstatSync, readdirSync, readFileSync, realpathSync, writeFileSync, type Stats } from 'node:fs';
import { join, sep } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { attempt } from '../../../server/attempt.js';
import { sha256 } from '../../../server/sha256.js';
import { cached } from '../../core/system/cache.js';

/** Two writes this close may leave one timestamp, on the coarsest file systems. */
const TIMESTAMP_GRAIN_MS = 2000;
const FILES_PER_TURN = 1000;

export const digestOf = (value: unknown): string => sha256(JSON.stringify(value)).slice(0, 24);

export interface WalkRules {
  /** Asked of what is inside a folder. The paths that the walk begins with are always taken. */
  skips(path: string, name: string): boolean;
  /** Whether what a link leads to belongs to the set. Where it leads always does. */
  follows(target: string): boolean;
}

/** The files at and under some paths, as they were when it was made. */
export class FileSet {
  readonly files = new Map<string, Stats>();
  private readonly links = new Map<string, string>();

  constructor(paths: string[], rules: WalkRules) {
    const folders = new Set<string>();
    const add = (path: string, isGiven = false): void => {
      const stats = lstatSync(path, { throwIfNoEntry: false });
      if (stats?.isFile()) this.files.set(path, stats);
      else if (stats?.isSymbolicLink()) {
        // Empty for a link that leads nowhere.
        const target = attempt(() => realpathSync.native(path)) ?? '';
        this.links.set(path, target);
        if (target && (isGiven || rules.follows(target))) add(target);
      } else if (stats?.isDirectory() && !folders.has(path)) {
        folders.add(path);
        for (const name of readdirSync(path).sort()) if (!rules.skips(path + sep + name, name)) add(path + sep + name);
      }
    };
    for (const path of paths) add(path, true);
  }

  /** A file that has been added, removed or written to since `earlier`, even if it was put back. */
  touchedSince(earlier: FileSet): string | undefined {
    const paths = [...this.files.keys(), ...earlier.files.keys()];
    return paths.find((path) => this.files.get(path)?.ctimeMs !== earlier.files.get(path)?.ctimeMs);
  }

  untouchedSince(earlier: FileSet): string[] {
    return [...this.files].flatMap(([path, { ctimeMs }]) =>
      earlier.files.get(path)?.ctimeMs === ctimeMs ? [path] : [],
    );
  }

  /** Of their names and content. As git does, it reads them again only when their sizes or times have changed. */
  async digest(signal: AbortSignal, wanted: (path: string) => boolean = () => true): Promise<string> {
    const files = [...this.files].filter(([path]) => wanted(path));
    const links = JSON.stringify([...this.links]);
    const read = async (): Promise<string> => {
      const hash = createHash('sha256').update(links);
      for (const [index, [path, { size, mode }]] of files.entries()) {
        if (index % FILES_PER_TURN === 0) await nextTurn(undefined, { signal });
        // A file that has gone, or may not be read, is no use to a build either.
        hash.update(`${path}\0${size}\0${mode & 0o100}\0`).update(attempt(() => readFileSync(path)) ?? 'unreadable');
      }
      return hash.digest('hex');
    };
    const recentMs = Date.now() - TIMESTAMP_GRAIN_MS;
    if (files.length < FILES_PER_TURN || files.some(([, { ctimeMs }]) => ctimeMs > recentMs)) return read();
    const stamp = createHash('sha256').update(links);
    for (const [path, { size, mtimeMs, ctimeMs }] of files) stamp.update(`${path}\0${size} ${mtimeMs} ${ctimeMs}\0`);
    const entry = await cached('digests', stamp.digest('hex'), async (folder) =>
      writeFileSync(join(folder, 'digest'), await read()),
    );
    return readFileSync(join(entry, 'digest'), 'utf8');
  }
}
