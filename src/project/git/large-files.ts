import { chmodSync, constants, copyFileSync, existsSync, lstatSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { MeasureError, messageOf } from '../../core/errors.js';
import { runGit, tryGit } from '../../core/system/git.js';
import { lfsFiles, pointerIn } from '../../core/system/lfs.js';
import type { Watch } from '../../core/system/watch.js';
import { shortId, type Commit } from './commit.js';
import { markUnchanged } from './filters.js';

/**
 * Gives a checkout's LFS files their content, which the user's repository fetches where it lacks it. A file that is a
 * pointer in the working tree, as all are on a CI service by default, stays one here, so that the sides are alike.
 */
export async function fillLargeFiles({ root, id }: Omit<Commit, 'label'>, folder: string, watch: Watch): Promise<void> {
  const tracked = lfsFiles(folder);
  if (tracked.length === 0) return;
  const common = await runGit(root, ['rev-parse', '--git-common-dir'], watch.signal);
  const storage = resolve(root, common, tryGit(root, 'config', 'lfs.storage') ?? 'lfs', 'objects');
  const wanted = tracked.flatMap((path) => {
    const oid = pointerIn(join(folder, path));
    if (oid === undefined || pointerIn(join(root, path))) return [];
    return [{ path, content: join(storage, oid.slice(0, 2), oid.slice(2, 4), oid) }];
  });

  const remotes = (tryGit(root, 'remote') ?? '').split('\n');
  const fetch = ['lfs', 'fetch', remotes.includes('origin') ? 'origin' : remotes[0] || 'origin', id];
  let said = '';
  if (wanted.some(({ content }) => !existsSync(content))) {
    watch.note(`Fetching the Git LFS files of ${shortId(id)}`);
    said = await runGit(root, fetch, watch.signal, { failure: '' }).then(() => '', messageOf);
    watch.signal.throwIfAborted();
  }
  for (const { path, content } of wanted) {
    const file = join(folder, path);
    if (existsSync(content)) {
      const { mode } = lstatSync(file);
      copyFileSync(content, file, constants.COPYFILE_FICLONE);
      chmodSync(file, mode);
    } else if (existsSync(join(root, path))) {
      throw new MeasureError(
        `Commit ${shortId(id)} has another ${path}, which is in Git LFS and could not be fetched. Run \`git ${fetch.join(' ')}\` in ${root}.${said}`,
      );
    } else watch.note(`${path} could not be fetched from Git LFS, so ${shortId(id)} is built with its pointer.`);
  }
  await markUnchanged(
    folder,
    wanted.map(({ path }) => path),
    watch.signal,
  );
}
