import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import type { Provenance } from '../run/run.js';
import { branchInCi } from './ci-branch.js';
import { isOwnOutput } from './own-output.js';

/** Git's output, or undefined when git is missing or says no. It takes no lock, so the user's index stays as it is. */
export function tryGit(cwd: string, ...args: string[]): string | undefined {
  const result = spawnSync('git', ['--no-optional-locks', ...args], { cwd, encoding: 'utf8', maxBuffer: 2 ** 30 });
  return result.status === 0 ? result.stdout.replace(/\n$/, '') : undefined;
}

export function repositoryRoot(folder: string): string | undefined {
  const up = tryGit(folder, 'rev-parse', '--show-cdup');
  return up === undefined ? undefined : resolve(folder, up);
}

/** Git's own reason for giving no repository, such as a folder that another user owns. Undefined without git. */
export function whyNoRepository(folder: string): string | undefined {
  if (tryGit('.', '--version') === undefined) return undefined;
  const { stderr, error } = spawnSync('git', ['rev-parse'], { cwd: folder, encoding: 'utf8' });
  return error ? 'The folder does not exist.' : stderr.trim();
}

/** Undefined when the repository does not have the commit. */
export function commitProvenance(folder: string, ref: string): Provenance['git'] {
  const [commit, committedAt, subject = ''] =
    tryGit(folder, 'log', '-1', '--no-show-signature', '--format=%H%n%cI%n%s', ref, '--')?.split('\n') ?? [];
  return commit && committedAt ? { commit, committedAt, subject, dirty: false } : undefined;
}

/** That of the working tree. */
export function gitProvenance(folder: string): Provenance['git'] {
  const head = commitProvenance(folder, 'HEAD');
  if (!head) return undefined;
  const branch = tryGit(folder, 'branch', '--show-current') || branchInCi(process.env);
  // These flags override whatever the user's settings hide from them.
  const flags = ['--porcelain', '-z', '--no-renames', '--untracked-files=all', '--ignore-submodules=untracked'];
  const changes = (tryGit(folder, 'status', ...flags, '--', ':/') ?? '').split('\0').filter(Boolean);
  const root = repositoryRoot(folder) ?? folder;
  return { ...head, branch, dirty: changes.some((row) => !isOwnOutput(resolve(root, row.slice(3)))) };
}
