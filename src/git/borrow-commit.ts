import { copyFileSync, existsSync, writeFileSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import { MeasureError } from '../errors.js';
import { tryGit } from '../system/git.js';
import { shortId, type Commit } from './commit.js';
import { runGit } from './run-git.js';

/**
 * Fills an empty folder with a commit. The folder is a repository of its own that borrows the user's objects, so unlike
 * a worktree it leaves nothing in their `.git`, however we end. `clone --shared` would do the same, but not when shallow.
 */
export async function borrowCommit(
  { root, id }: Omit<Commit, 'label'>,
  folder: string,
  signal: AbortSignal,
): Promise<void> {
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
  const settings = [
    `core.hooksPath=${join(folder, '.git', 'hooks')}`,
    'core.longpaths=true',
    `lfs.storage=${resolve(root, await theirs('rev-parse', '--git-common-dir'), 'lfs')}`,
  ];
  await ours(...settings.flatMap((setting) => ['-c', setting]), 'checkout', '--quiet', '--detach', id);

  for (const row of (await ours('ls-files', '--stage', '-z')).split('\0')) {
    const [, pinned, path] = /^160000 (\w+) \d\t(.*)$/s.exec(row) ?? [];
    // A submodule that the user has not initialised is empty for head too.
    if (!pinned || !path || !existsSync(join(root, path, '.git'))) continue;
    if (tryGit(join(root, path), 'cat-file', '-e', pinned) === undefined) {
      throw new MeasureError(
        `Commit ${shortId(id)} needs the submodule ${path} at ${shortId(pinned)}, which is not there. Run \`git fetch origin ${pinned}\` in ${join(root, path)}.`,
      );
    }
    await borrowCommit({ root: join(root, path), id: pinned }, join(folder, path), signal);
  }
}
