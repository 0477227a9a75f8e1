import { readdirSync, realpathSync, statSync } from 'node:fs';
import { delimiter, dirname, join, sep } from 'node:path';
import { attempt } from '../../../server/attempt.js';
import { repositoryRoot, tryGit } from '../../core/system/git.js';
import { toolVersion } from '../../core/system/package-files.js';
import { TOOL_CACHES } from '../git/copy-modules.js';
import { localSettings } from '../git/local-settings.js';
import { isInside } from '../git/re-root.js';
import { ancestors } from '../packages/manifest.js';
import { digestOf, FileSet } from './file-set.js';

/** A shell sets these anew for each command. */
const SHELL_VARIABLES = new Set(['_', 'PWD', 'OLDPWD', 'SHLVL']);

/**
 * All that a build in these folders depends on beside its source: the tools, the variables, and the packages and local
 * settings. `inputEnv` narrows the variables to those that the user declared.
 */
export async function digestEnvironment(
  folders: string[],
  inputEnv: string[] | undefined,
  signal: AbortSignal,
): Promise<string> {
  const packages = await Promise.all(folders.map((folder) => listPackageFiles(folder).digest(signal)));
  return digestOf([listTools(), listVariables(inputEnv), [...new Set(packages)]]);
}

function listVariables(inputEnv: string[] | undefined): unknown {
  const isDeclared = (name: string): boolean =>
    inputEnv?.some((each) => (each.endsWith('*') ? name.startsWith(each.slice(0, -1)) : name === each)) ?? true;
  return Object.entries(process.env)
    .filter(([name]) => !SHELL_VARIABLES.has(name) && isDeclared(name))
    .sort();
}

/** Every program on the path, since a build may call any. The folders that `npm run` adds hold packages. */
function listTools(): unknown {
  const folders = (process.env.PATH ?? '').split(delimiter).filter((each) => !each.split(sep).includes('node_modules'));
  // A path may name folders that are missing or closed to the user.
  const programs = [...new Set(folders)].flatMap((folder) =>
    (attempt(() => readdirSync(folder)) ?? []).map((name) => {
      const stats = attempt(() => statSync(join(folder, name)));
      return stats?.isFile() && [name, stats.size, stats.mtimeMs];
    }),
  );
  return [toolVersion(), process.version, process.platform, process.arch, programs.filter(Boolean)];
}

/** With what is linked from outside the repository. What is linked from inside it is source. */
function listPackageFiles(folder: string): FileSet {
  const root = repositoryRoot(folder);
  const manifests = root === undefined ? '' : (tryGit(root, 'ls-files', '-z', '*package.json') ?? '');
  const workspaces = manifests.split('\0').flatMap((file) => (root && file ? [join(root, dirname(file))] : []));
  const paths = [...new Set([...ancestors(folder), ...workspaces])]
    .flatMap((each) => [join(each, 'node_modules'), join(each, '.pnp.cjs')])
    .sort();
  const top = attempt(() => realpathSync.native(root ?? folder)) ?? folder;
  return new FileSet([...paths, ...localSettings(root ?? folder, folder)], {
    skips: (_, name) => name === '.git' || TOOL_CACHES.has(name),
    follows: (target) => !isInside(top, target) || target.split(sep).includes('node_modules'),
  });
}
