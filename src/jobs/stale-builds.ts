import { join } from 'node:path';
import { isSameFiles, listFiles } from '../analyse/changes/same-work.js';
import type { Sides } from '../core/run/sides.js';
import { isOwnOutput } from '../core/system/own-output.js';
import type { Session } from '../measure/session.js';
import { listChangedFiles, type Commit } from '../project/git/commit.js';
import type { Subject } from '../project/subject.js';

/** Prose, and files with no extension, such as a licence. */
const NOT_SOURCE = /\.(md|txt)$|(^|\/)\.?[^./]+$/i;

/** Whether a cached build makes the sides identical though their source differs, which a stale one would. */
export async function mayBeStale(
  session: Session,
  subjects: Sides<Subject>,
  base: Commit,
  head: Commit | undefined,
): Promise<boolean> {
  const folders: string[] = [];
  for (const { scenario } of [subjects.base, subjects.head])
    folders.push((await session.target.build?.(scenario, session)) ?? '');
  if (folders.includes('') || !folders.some((folder) => session.builds.isReused(folder))) return false;
  const [before, after] = folders.map(listFiles);
  if (!before || !after || !isSameFiles(before, after)) return false;

  const isSource = (file: string): boolean => !NOT_SOURCE.test(file) && !isOwnOutput(join(base.root, file));
  return listChangedFiles(base.root, base.id, head?.id)?.some(isSource) ?? true;
}
