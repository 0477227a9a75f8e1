import { execa, execaSync, ExecaError } from 'execa';
import { resolve } from 'node:path';
import { MeasureError, messageOf } from '../errors.js';
import { withoutCredentials } from '../input/url-credentials.js';
import type { Provenance } from '../run/run.js';
import { branchInCi } from './ci-branch.js';
import { isOwnOutput } from './own-output.js';

/** Git sets these for its hooks. Inherited, they would override the folder that a command is given. */
const REPOSITORY_VARIABLES = /^GIT_(DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|OBJECT_DIRECTORY|PREFIX|NAMESPACE)$/;

export interface GitOptions {
  input?: string;
  env?: Record<string, string>;
  /** What failed and what to do. Git's own error follows it. */
  failure?: string;
}

function spawnOptions(cwd: string, added?: GitOptions['env']) {
  const inherited = Object.entries(process.env).filter(([name]) => !REPOSITORY_VARIABLES.test(name));
  const env = { ...Object.fromEntries(inherited), ...added };
  return { cwd, env, extendEnv: false, encoding: 'buffer', stripFinalNewline: false, maxBuffer: 2 ** 30 } as const;
}

const decode = (bytes: unknown): string =>
  bytes instanceof Uint8Array ? Buffer.from(bytes).toString().replace(/\n$/, '') : '';

/** It takes no lock, so the user's index stays as it is. */
const gitSync = (cwd: string, args: string[]) =>
  execaSync('git', ['--no-optional-locks', ...args], { ...spawnOptions(cwd), reject: false });

/** Git's output, or undefined when git is missing or fails. */
export function tryGit(cwd: string, ...args: string[]): string | undefined {
  const { failed, stdout } = gitSync(cwd, args);
  return failed ? undefined : decode(stdout);
}

export async function runGit(cwd: string, args: string[], signal: AbortSignal, options?: GitOptions): Promise<string> {
  return decode(await gitBytes(cwd, args, signal, options));
}

export async function gitBytes(
  cwd: string,
  args: string[],
  signal: AbortSignal,
  { input = '', env, failure }: GitOptions = {},
): Promise<Buffer> {
  try {
    const git = execa('git', args, { ...spawnOptions(cwd, env), input, cancelSignal: signal, cleanup: false });
    // execa waits for the pipes, which ssh or a remote helper holds open after git is killed.
    git.once('exit', () => {
      if (signal.aborted) for (const pipe of [git.stdout, git.stderr]) pipe.destroy();
    });
    return Buffer.from((await git).stdout);
  } catch (error) {
    signal.throwIfAborted();
    const reason = error instanceof ExecaError ? decode(error.stderr).trim() || error.shortMessage : messageOf(error);
    const said = reason.split(' ').map(withoutCredentials).join(' ');
    const usual = `Git could not check out a commit in ${cwd}. Fix the error below, or build the side yourself and give it as dir:PATH.`;
    throw new MeasureError(`${failure ?? usual}\n${said}`);
  }
}

export function repositoryRoot(folder: string): string | undefined {
  const up = tryGit(folder, 'rev-parse', '--show-cdup');
  return up === undefined ? undefined : resolve(folder, up);
}

/** Git's own reason for giving no repository, such as a folder that another user owns. Undefined without git. */
export function whyNoRepository(folder: string): string | undefined {
  if (tryGit('.', '--version') === undefined) return undefined;
  const { stderr, exitCode } = gitSync(folder, ['rev-parse']);
  return exitCode === undefined ? 'The folder does not exist.' : decode(stderr).trim();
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
