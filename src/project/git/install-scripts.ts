import { relative } from 'node:path';
import { runCommand } from '../../core/system/command.js';
import type { Watch } from '../../core/system/watch.js';
import { listDependencies, readPackage } from '../packages/installed.js';
import { isInside } from './re-root.js';

export const INSTALL_TIMEOUT_SECONDS = 1800;
/** Lets an install script leave out what a measurement does not need. */
export const GIT_SIDE = { CV_BENCH_GIT_SIDE: '1' };
/** Those that an install runs after the packages are in place. */
const SCRIPTS = ['install', 'postinstall', 'prepare'];

/**
 * Copied packages lack what a project's own install scripts generate, such as translations or a workspace's `dist`. This
 * runs them for an app, its workspaces and the root, dependencies first, and skips those in `done`.
 */
export async function runInstallScripts(app: string, root: string, done: Set<string>, watch: Watch): Promise<void> {
  if (process.env.npm_config_ignore_scripts === 'true') return;
  const workspaces = listDependencies([app, root]).flatMap(({ found }) => found ?? []);
  for (const own of [...workspaces, readPackage(app), readPackage(root)]) {
    if (!own || own.isUnpacked || !isInside(root, own.folder) || done.has(own.folder)) continue;
    done.add(own.folder);
    for (const script of SCRIPTS) {
      const line = own.scripts[script];
      if (!line) continue;
      const what = `The ${script} script of ${relative(root, own.folder) || 'the project'}`;
      const env = {
        ...GIT_SIDE,
        INIT_CWD: root,
        npm_lifecycle_event: script,
        npm_package_name: own.name,
        npm_package_version: own.version,
      };
      watch.note(`Running ${script}: ${line}`);
      await runCommand(what, line, {
        cwd: own.folder,
        env,
        timeoutSeconds: INSTALL_TIMEOUT_SECONDS,
        signal: watch.signal,
      });
    }
  }
}
