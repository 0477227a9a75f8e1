import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gitBytes, runGit, tryGit } from '../../core/system/git.js';
import type { Commit } from './commit.js';

/** The filters that change a file on its way out of this repository, as git-crypt's does. LFS is handled apart. */
export function listFilters(root: string): string[] {
  const rows = tryGit(root, 'config', '--name-only', '--get-regexp', '^filter\\..*\\.(smudge|process)$') ?? '';
  const names = [...rows.matchAll(/^filter\.(.+)\.\w+$/gm)].map(([, name = '']) => name);
  return [...new Set(names)].filter((name) => name !== 'lfs');
}

/** Settings under which a checkout leaves these filters' files as git stores them. */
export function withoutFilters(names: string[]): string[] {
  return names.flatMap((name) => [
    `filter.${name}.process=`,
    `filter.${name}.smudge=`,
    `filter.${name}.required=false`,
  ]);
}

/** The filters run in the user's repository, which has their settings and keys. */
export async function applyFilters(
  { root, id }: Omit<Commit, 'label'>,
  folder: string,
  signal: AbortSignal,
): Promise<void> {
  for (const name of listFilters(root)) {
    const rows = await runGit(folder, ['ls-files', '--stage', '-z', `:(attr:filter=${name})`], signal);
    const paths = [...rows.matchAll(/(?:^|\0)100\d+ \w+ \d\t([^\0]+)/g)].map(([, path = '']) => path);
    for (const path of paths) {
      const failure = `The git filter "${name}" failed on ${path} of commit ${id.slice(0, 7)}. Fix the error below, or build that side yourself and give it as dir:PATH.`;
      writeFileSync(
        join(folder, path),
        await gitBytes(root, ['cat-file', '--filters', `${id}:${path}`], signal, { failure }),
      );
    }
    await markUnchanged(folder, paths, signal);
  }
}

/** Or git would take them for edited, and a build that asks would call the commit dirty. */
export async function markUnchanged(folder: string, paths: string[], signal: AbortSignal): Promise<void> {
  const input = paths.map((path) => `${path}\0`).join('');
  await runGit(folder, ['update-index', '--assume-unchanged', '-z', '--stdin'], signal, { input });
}
