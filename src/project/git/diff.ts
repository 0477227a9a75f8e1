import { lstatSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { attempt } from '../../../server/attempt.js';
import { followRenames } from '../../analyse/changes/renames.js';
import type { FileVersions } from '../../analyse/experiment/hunks.js';
import { gitBytes, tryGit } from '../../core/system/git.js';
import { isOwnOutput } from '../../core/system/own-output.js';
import { inLanes } from '../../core/system/together.js';
import { listChangedFiles, type Commit } from './commit.js';

/** As a checkout would have them. Without `head`, up to the working tree. Links and submodules are left out. */
export async function readDiff(
  { root, id }: Commit,
  head: Commit | undefined,
  signal: AbortSignal,
): Promise<FileVersions[]> {
  const at = (commit: string): ((file: string) => Promise<string | undefined>) => {
    const rows = tryGit(root, 'ls-tree', '-r', '-z', '--full-tree', commit) ?? '';
    const plain = new Set(
      rows.split('\0').flatMap((row) => (row.startsWith('100') ? [row.slice(row.indexOf('\t') + 1)] : [])),
    );
    return async (file) =>
      plain.has(file)
        ? (await gitBytes(root, ['cat-file', '--filters', `${commit}:${file}`], signal)).toString('latin1')
        : undefined;
  };
  const [before, after] = [at(id), head ? at(head.id) : (file: string) => readWorkingFile(root, file)];
  const names = [...new Set(listChangedFiles(root, id, head?.id))].filter(
    (file) => !isOwnOutput(join(root, file)) && !/(^|\/)node_modules\//.test(file),
  );
  const files: FileVersions[] = names.sort().map((file) => ({ file, before: undefined, after: undefined }));
  await inLanes(
    files,
    8,
    async (each) => void Object.assign(each, { before: await before(each.file), after: await after(each.file) }),
  );
  return followRenames(files.filter((each) => each.before !== each.after));
}

export function readWorkingFile(root: string, file: string): string | undefined {
  const path = join(root, file);
  return attempt(() => (lstatSync(path).isFile() ? readFileSync(path, 'latin1') : undefined));
}
