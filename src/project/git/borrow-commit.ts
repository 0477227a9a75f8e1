import { copyFileSync, existsSync, writeFileSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import { MeasureError } from '../../core/errors.js';
import { withoutCredentials } from '../../core/input/url-credentials.js';
import { runGit, tryGit } from '../../core/system/git.js';
import type { Watch } from '../../core/system/watch.js';
import { shortId, type Commit } from './commit.js';
import { applyFilters, listFilters, withoutFilters } from './filters.js';
import { fillLargeFiles } from './large-files.js';

/**
 * Fills an empty folder with a commit. The folder is a repository of its own that borrows the user's objects, so unlike
 * a worktree it leaves nothing in their `.git`, however we end. `clone --shared` would do the same, but not when shallow.
 */
export async function borrowCommit({ root, id }: Omit<Commit, 'label'>, folder: string, watch: Watch): Promise<void> {
  const { signal } = watch;
  const theirs = (...args: string[]): Promise<string> => runGit(root, args, signal);
  const ours = (...args: string[]): Promise<string> => runGit(folder, args, signal);
  // Whatever the user's defaults are, the refs are files, so that they can be written below.
  const asFiles = { env: { GIT_DEFAULT_REF_FORMAT: 'files' } };
  const theirFile = async (name: string): Promise<string> =>
    resolve(root, await theirs('rev-parse', '--git-path', name));

  // A partial clone downloads files when they are first read, which only the user's repository knows how to do.
  if (tryGit(root, 'config', '--get-regexp', '^remote\\..*\\.promisor$'))
    await theirs('diff', '--shortstat', 'HEAD', id);

  const format = `--object-format=${id.length === 64 ? 'sha256' : 'sha1'}`;
  await runGit(folder, ['init', '--quiet', '--template=', format], signal, asFiles);
  const objects = (await theirFile('objects')).split(sep).join('/');
  writeFileSync(join(folder, '.git', 'objects', 'info', 'alternates'), `${objects}\n`);
  const shallow = await theirFile('shallow');
  if (existsSync(shallow)) copyFileSync(shallow, join(folder, '.git', 'shallow'));
  await ours('config', 'core.hooksPath', join(folder, '.git', 'hooks'));
  const settings = ['core.longpaths=true', ...withoutFilters(['lfs', ...listFilters(root)])];
  await ours(...settings.flatMap((setting) => ['-c', setting]), 'checkout', '--quiet', '--detach', id);
  await applyFilters({ root, id }, folder, signal);
  await fillLargeFiles({ root, id }, folder, watch);

  // Builds stamp themselves with the nearest tag, or with where they came from.
  // In one file, since names that differ only in case cannot each have their own on macOS and Windows.
  const refs = await theirs('for-each-ref', '--format=%(objectname) %(refname)', 'refs/tags', 'refs/remotes');
  if (refs) writeFileSync(join(folder, '.git', 'packed-refs'), `${refs}\n`);
  const origin = tryGit(root, 'config', 'remote.origin.url');
  if (origin) await ours('config', '--', 'remote.origin.url', withoutCredentials(origin));

  for (const row of (await ours('ls-files', '--stage', '-z')).split('\0')) {
    const [, pinned, path] = /^160000 (\w+) \d\t(.*)$/s.exec(row) ?? [];
    if (!pinned || !path) continue;
    const [name = path] = [...submodulesOf(folder)].find(([, place]) => place === path) ?? [];
    const now = submodulesOf(root).get(name);
    const source = join(root, now ?? path);
    if (!existsSync(join(source, '.git'))) {
      // One that the user has only not initialised is empty for head too.
      if (now === undefined)
        watch.note(`${shortId(id)} is built without its submodule ${path}, which has been removed since.`);
      continue;
    }
    if (tryGit(source, 'cat-file', '-e', pinned) === undefined) {
      throw new MeasureError(
        `Commit ${shortId(id)} needs the submodule ${path} at ${shortId(pinned)}, which is not there. Run \`git fetch origin ${pinned}\` in ${source}.`,
      );
    }
    await borrowCommit({ root: source, id: pinned }, join(folder, path), watch);
  }
}

/** Their paths, by their names, which stay when one is moved. */
export function submodulesOf(root: string): Map<string, string> {
  if (!existsSync(join(root, '.gitmodules'))) return new Map();
  const rows = tryGit(root, 'config', '-z', '--file', '.gitmodules', '--get-regexp', '\\.path$') ?? '';
  return new Map(
    [...rows.matchAll(/submodule\.([^\n]+)\.path\n([^\0]+)/g)].map(([, name = '', path = '']) => [name, path]),
  );
}
