import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { MeasureError, messageOf } from '../errors.js';

/** Git sets these for its hooks. Inherited, they would aim a command in our checkout at the user's repository. */
const REPOSITORY_VARIABLES = /^GIT_(DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|OBJECT_DIRECTORY|PREFIX|NAMESPACE)$/;

/** Runs git in the repository at `cwd`, and gives its output. */
export async function runGit(cwd: string, args: string[], signal: AbortSignal): Promise<string> {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !REPOSITORY_VARIABLES.test(name)));
  try {
    const { stdout } = await promisify(execFile)('git', args, { cwd, env, signal, maxBuffer: 2 ** 30 });
    return stdout.replace(/\n$/, '');
  } catch (error) {
    signal.throwIfAborted();
    throw new MeasureError(
      `Git failed in ${cwd}. Check the repository with \`git fsck\`, or build the side yourself and give it as dir:PATH.\n${messageOf(error).trim()}`,
    );
  }
}
