import { copyFileSync, existsSync, writeFileSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import { MeasureError } from '../../core/errors.js';
import { withoutCredentials } from '../../core/input/url-credentials.js';
import { tryGit } from '../../core/system/git.js';
import { runGit } from '../../core/system/run-git.js';
import type { Watch } from '../../core/system/watch.js';
import { shortId, type Commit } from './commit.js';
import { fillLargeFiles, WITHOUT_LFS } from './large-files.js';

/**
 * Fills an empty folder with a commit. The folder is a repository of its own that borrows the user's objects, so unlike
 * a worktree it leaves nothing in their `.git`, however we end. `clone --shared` would do the same, but not when shallow.
 */
export async function borrowCommit({ root, id }: Omit<Commit, 'label'>, folder: string, watch: Watch): Promise<void> {
  const { signal } = watch;
  const theirs = (...args: string[]): Promise<string> => runGit(root, args, signal);
  const ours = (...args: string[]): Promise<string> => runGit(folder, args, signal);
  const theirFile = async (name: string): Promise<string> =>
    resolve(root, await theirs('rev-parse', '--git-path', name));

  // A partial clone downloads files when they are first read, which only the user's repository knows how to do.
  if (tryGit(root, 'config', '--get-regexp', '^remote\\..*\\.promisor$'))
    await theirs('diff', '--shortstat', 'HEAD', id);

  await ours('init', '--quiet', '--template=', ...(id.length === 64 ? ['--object-format=sha256'] : []));
  const objects = (await theirFile('objects')).split(sep).join('/');
  writeFileSync(join(folder, '.git', 'objects', 'info', 'alternates'), `${objects}\n`);
  const shallow = await theirFile('shallow');
  if (existsSync(shallow)) copyFileSync(shallow, join(folder, '.git', 'shallow'));
  await ours('config', 'core.hooksPath', join(folder, '.git', 'hooks'));
  const settings = ['core.longpaths=true', ...WITHOUT_LFS];
  await ours(...settings.flatMap((setting) => ['-c', setting]), 'checkout', '--quiet', '--detach', id);
  await fillLargeFiles({ root, id }, folder, watch);

  // Builds stamp themselves with the nearest tag, or with where they came from.
  const input = await theirs('for-each-ref', '--format=create %(refname) %(objectname)', 'refs/tags', 'refs/remotes');
  if (input) await runGit(folder, ['update-ref', '--stdin'], signal, { input: `${input}\n` });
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
