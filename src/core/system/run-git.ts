import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import * as z from 'zod';
import { MeasureError, messageOf } from '../errors.js';
import { withoutCredentials } from '../input/url-credentials.js';

/** Git sets these for its hooks. Inherited, they would aim a command in our checkout at the user's repository. */
const REPOSITORY_VARIABLES = /^GIT_(DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|OBJECT_DIRECTORY|PREFIX|NAMESPACE)$/;

export interface GitOptions {
  input?: string;
  env?: Record<string, string>;
  /** What failed and what to do, which git's own words follow. */
  failure?: string;
}

/** Runs git in the repository at `cwd`, and gives its output. */
export async function runGit(cwd: string, args: string[], signal: AbortSignal, options?: GitOptions): Promise<string> {
  return (await gitBytes(cwd, args, signal, options)).toString().replace(/\n$/, '');
}

export async function gitBytes(
  cwd: string,
  args: string[],
  signal: AbortSignal,
  { input, env, failure }: GitOptions = {},
): Promise<Buffer> {
  const inherited = Object.entries(process.env).filter(([name]) => !REPOSITORY_VARIABLES.test(name));
  const options = { cwd, env: { ...Object.fromEntries(inherited), ...env }, signal, maxBuffer: 2 ** 30 };
  try {
    const running = promisify(execFile)('git', args, { ...options, encoding: 'buffer' });
    // A git that ends before it has read everything says why itself.
    running.child.stdin?.on('error', () => undefined).end(input);
    return (await running).stdout;
  } catch (error) {
    signal.throwIfAborted();
    const stderr = z.object({ stderr: z.instanceof(Buffer) }).safeParse(error).data?.stderr;
    const said = (stderr?.toString().trim() || messageOf(error)).split(' ').map(withoutCredentials).join(' ');
    const usual = `Git could not check out a commit in ${cwd}. Mend what it says, or build the side yourself and give it as dir:PATH.`;
    throw new MeasureError(`${failure ?? usual}\n${said}`);
  }
}
