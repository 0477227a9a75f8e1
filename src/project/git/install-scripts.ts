import { spawnSync } from 'node:child_process';
import { relative } from 'node:path';
import { runCommand } from '../../core/system/command.js';
import type { Watch } from '../../core/system/watch.js';
import { listDependencies, readPackage, type Package } from '../packages/installed.js';
import type { PackageManager } from '../packages/manager.js';
import { isInside } from './re-root.js';

const INSTALL_TIMEOUT_SECONDS = 1800;
/** Lets an install script leave out what a measurement does not need. */
const GIT_SIDE = { CV_BENCH_GIT_SIDE: '1' };

export function runInstall(what: string, command: string, cwd: string, { signal }: Watch): Promise<void> {
  return runCommand(what, command, { cwd, env: GIT_SIDE, timeoutSeconds: INSTALL_TIMEOUT_SECONDS, signal });
}

/** Those that an install runs after the packages are in place. Yarn 2 and later run no `prepare`. */
export function listInstallScripts({ scripts }: Package, { isBerry }: PackageManager): string[] {
  return ['postinstall', ...(isBerry ? [] : ['prepare'])].filter((name) => scripts[name]);
}

/**
 * Copied packages lack what a project's own install scripts generate, such as translations or a workspace's `dist`. This
 * runs them for an app, its workspaces and the root, dependencies first, and skips those in `done`.
 */
export async function runInstallScripts(
  app: string,
  manager: PackageManager,
  done: Set<string>,
  watch: Watch,
): Promise<void> {
  const { root, name } = manager;
  const workspaces = listDependencies([app, root]).flatMap(({ found }) => found ?? []);
  for (const own of [...workspaces, readPackage(app), readPackage(root)]) {
    if (!own || own.isUnpacked || !isInside(root, own.folder) || done.has(own.folder)) continue;
    done.add(own.folder);
    for (const script of listInstallScripts(own, manager)) {
      if (ignoresScripts(root)) return;
      const what = `The ${script} script of ${relative(root, own.folder) || 'the project'}`;
      watch.note(`Running ${script}: ${own.scripts[script]}`);
      await runInstall(what, `${name} run ${script}`, own.folder, watch);
    }
  }
}

/** By any `.npmrc`, or a variable. */
function ignoresScripts(cwd: string): boolean {
  return spawnSync('npm config get ignore-scripts', { cwd, shell: true, encoding: 'utf8' }).stdout.trim() === 'true';
}
