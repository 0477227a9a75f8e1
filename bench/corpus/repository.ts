import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { cacheFolder } from '../../src/core/system/cache.js';
import { writeFiles } from '../../test/support/cli.js';
import { applyEdits } from '../../test/support/react-app.js';
import type { CorpusApp, Edit } from './app.js';

export function git(cwd: string, ...args: string[]): string {
  const author = ['-c', 'user.name=corpus', '-c', 'user.email=corpus@example.com', '-c', 'commit.gpgsign=false'];
  return execFileSync('git', [...author, ...args], { cwd, encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 28 });
}

/** Changes with the edit, so that a build or a measurement of an earlier form of it is not used. */
export function digestOf({ files }: Edit): string {
  return createHash('sha256').update(JSON.stringify(files)).digest('hex').slice(0, 8);
}

/**
 * An app as a git repository in the user's cache: `main`, and a branch for each edit. The builds are committed, so a gate
 * needs only the checkouts. After a change to the app itself, delete the folder.
 */
export async function repositoryOf(app: CorpusApp, edits = app.edits): Promise<string> {
  const folder = join(cacheFolder('corpus'), app.name);
  const commit = async (subject: string): Promise<void> => {
    console.log(`Building ${app.name}: ${subject}`);
    rmSync(join(folder, 'dist'), { recursive: true, force: true });
    await app.build(folder);
    git(folder, 'add', '--all');
    git(folder, 'commit', '--quiet', '--message', subject);
  };
  const branches = existsSync(join(folder, '.git')) ? git(folder, 'branch', '--format=%(subject)').split('\n') : [];
  if (!branches.includes('main')) {
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder);
    await app.lay(folder);
    writeFiles(folder, { '.gitignore': 'node_modules\n.expo\n.cv-bench\nreports\n', 'scenario.json': app.scenario });
    git(folder, 'init', '--quiet', '--initial-branch', 'main');
    await commit('main');
  }
  const backToMain = (): void => {
    git(folder, 'checkout', '--quiet', '--force', 'main');
    git(folder, 'clean', '--quiet', '--force', '-d');
  };
  for (const edit of edits) {
    const subject = `${edit.name} ${digestOf(edit)}`;
    if (branches.includes(subject)) continue;
    backToMain();
    git(folder, 'checkout', '--quiet', '-B', edit.name);
    applyEdits(folder, edit.files);
    for (const { file, text } of edit.fault ?? [])
      if (!readFileSync(join(folder, file), 'utf8').includes(text))
        throw new Error(`${subject}: no ${text} in ${file}`);
    await commit(subject);
  }
  backToMain();
  return folder;
}
