import { execFile } from 'node:child_process';
import { constants } from 'node:fs';
import { copyFile, lstat, mkdir, readdir, readlink, rm, stat, symlink } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { allSettledOrThrow } from '../../core/system/together.js';
import { reRoot } from './re-root.js';

/** What bundlers and compilers remember of head's source. */
export const TOOL_CACHES = new Set(['.cache', '.vite', '.vite-temp', '.tmp']);

/**
 * Copies a `node_modules` of the working tree at `root` to the same place in `checkout`. A symlink to it would point
 * workspace packages at head's source, and hard links would let a code generator overwrite the user's files. Where
 * the file system can, the copies share their blocks.
 */
export async function copyModules(modules: string, root: string, checkout: string, signal: AbortSignal): Promise<void> {
  const [target, stats] = [reRoot(modules, root, checkout), await lstat(modules)];
  const isCloned = process.platform === 'darwin' && stats.isDirectory() && (await clone(modules, target, signal));
  // After a clone, only the links and the caches are left to see to.
  const copy = async (from: string, to: string, kind: { isDirectory(): boolean; isFile(): boolean }): Promise<void> => {
    signal.throwIfAborted();
    if (kind.isFile()) return isCloned ? undefined : copyFile(from, to, constants.COPYFILE_FICLONE);
    if (isCloned && !kind.isDirectory()) await rm(to);
    if (!kind.isDirectory()) return copyLink(from, to, root, checkout);
    await mkdir(to, { recursive: true });
    const children = (await readdir(from, { withFileTypes: true })).filter(
      (child) => child.isFile() || child.isDirectory() || child.isSymbolicLink(),
    );
    // Nothing may still be writing when a failure has the checkout removed.
    await allSettledOrThrow(
      children.map((child) =>
        TOOL_CACHES.has(child.name)
          ? rm(join(to, child.name), { recursive: true, force: true })
          : copy(join(from, child.name), join(to, child.name), child),
      ),
    );
  };
  await copy(modules, target, stats);
}

/** Node copies every byte on APFS, whatever it is asked. The system's own cp clones. False where it cannot. */
async function clone(from: string, to: string, signal: AbortSignal): Promise<boolean> {
  await mkdir(dirname(to), { recursive: true });
  try {
    await promisify(execFile)('cp', ['-c', '-R', '-P', from, to], { signal });
    return true;
  } catch {
    await rm(to, { recursive: true, force: true });
    return false;
  }
}

/** A link into the repository leads to the checkout's own copy; any other, to where it did. */
async function copyLink(from: string, to: string, root: string, checkout: string): Promise<void> {
  const written = await readlink(from);
  const target = reRoot(resolve(dirname(from), written), root, checkout);
  const isFolder = (await stat(from).catch(() => undefined))?.isDirectory();
  // Windows lets anyone make a junction. Elsewhere the type is ignored.
  await symlink(resolve(dirname(to), written) === target ? written : target, to, isFolder ? 'junction' : 'file');
}
