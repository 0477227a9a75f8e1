import { readFileSync, realpathSync } from 'node:fs';
import { basename } from 'node:path';
import { MeasureError } from '../../core/errors.js';
import { repositoryRoot } from '../../core/system/git.js';
import { isInside } from '../git/re-root.js';
import { listDependencies } from './installed.js';
import { LOCKFILE_READERS } from './lockfiles.js';
import { findPackageManager, type PackageManager } from './manager.js';

const MAX_NAMED = 3;

/** As package managers do, this ignores a leading "v" and build metadata. */
const normalise = (version: string): string => version.replace(/^[v=\s]+|\+.*/g, '');

/** How the packages that an app would be built with differ from its lockfile. Those that it does not list are left alone. */
export async function findMismatches(
  folder: string,
  { name: manager, root, lockfile }: PackageManager,
): Promise<string[]> {
  // Bun's old lockfile is binary.
  if (lockfile === undefined || lockfile.endsWith('.lockb')) return [];
  const [app, top] = [realpathSync(folder), realpathSync(root)];
  const lock = await LOCKFILE_READERS[manager](readFileSync(lockfile, 'utf8'), top);
  const dependencies = listDependencies([app, top]).filter(({ dependent }) => isInside(top, dependent.folder));
  // With none at all, the build command may install them, or Plug'n'Play holds them.
  const isInstalled = dependencies.some(({ found }) => found?.isUnpacked);
  const versions = dependencies.flatMap((dependency) => {
    const { dependent, found, name } = dependency;
    const locked = lock.versions(dependency).map(normalise);
    // An install may leave out optional and development packages, and other workspaces.
    const isRequired = name in dependent.dependencies && !(name in dependent.optionalDependencies);
    const isOtherWorkspace = !dependent.isUnpacked && ![app, top].includes(dependent.folder);
    if (locked.length === 0 || (isOtherWorkspace && !isRequired)) return [];
    if (!found) return isInstalled && dependent.folder === app && isRequired ? [`${name} is not installed`] : [];
    const differs = found.isUnpacked && !locked.includes(normalise(found.version));
    return differs ? [`${name} is ${found.version} and not ${locked.join(' or ')}`] : [];
  });
  return versions.length > 0
    ? [...new Set(versions)]
    : lock.strays().map((source) => `${source} is not the locked one`);
}

/** A build with the packages of another commit would be measured in this one's name. */
export async function requireLockedPackages(folder: string): Promise<void> {
  const manager = await findPackageManager(folder, repositoryRoot(folder));
  const found = await findMismatches(folder, manager);
  if (found.length === 0) return;
  const more = found.length > MAX_NAMED ? `, and ${found.length - MAX_NAMED} more` : '';
  throw new MeasureError(
    `The installed packages do not match ${basename(manager.lockfile ?? '')} (${found.slice(0, MAX_NAMED).join(', ')}${more}), so nothing was measured. Run this in ${manager.root}:\n  ${manager.install}`,
  );
}
