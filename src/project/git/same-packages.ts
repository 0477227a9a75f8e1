import { join, resolve } from 'node:path';
import { listDependencies, readPackage } from '../packages/installed.js';
import type { PackageManager } from '../packages/manager.js';
import { listChangedFiles, type Commit } from './commit.js';
import { listInstallScripts } from './install-scripts.js';
import { isInside, reRoot } from './re-root.js';

const PATCH = /\.(patch|diff)$|[\\/]\.?(pnpmfile\.\w+|yarnrc(\.yml)?|npmrc)$/;

/**
 * Whether an install in a commit's checkout would give the packages that one in the working tree gives. Beside the
 * lockfile, these go into them: patches, folders that are copied in, and the project's install scripts with the files
 * that they name. `members` are the project's folders in the checkout.
 */
export function asksForSamePackages(
  { root, id }: Commit,
  checkout: string,
  manager: PackageManager,
  members: string[],
): boolean {
  const theirs = <T>(value: T): T => reRoot(value, checkout, root);
  const scriptsOf = (folder: string): string[] => {
    const own = readPackage(folder);
    return own ? listInstallScripts(own, manager).map((name) => own.scripts[name] ?? '') : [];
  };
  const describe = (folder: string): string => {
    const own = readPackage(folder);
    const wanted = manager.lockfile ? [] : [own?.dependencies, own?.devDependencies, own?.optionalDependencies];
    return JSON.stringify([wanted.map((each) => ({ ...each })), scriptsOf(folder)]);
  };
  if (members.some((folder) => describe(folder) !== describe(theirs(folder)))) return false;

  const named = members.map(theirs).flatMap((folder) => {
    const words = scriptsOf(folder).flatMap((script) => script.match(/[\w./-]+\.\w+/g) ?? []);
    return words.map((word) => resolve(folder, word));
  });
  const copied = listDependencies(members.map(theirs)).flatMap(({ dependent, range, found }) => {
    if (!found?.isUnpacked || dependent.isUnpacked) return [];
    if (/^(file:|\.{1,2}\/)/.test(range)) return [resolve(dependent.folder, range.replace(/^file:/, ''))];
    // pnpm copies a workspace that is "injected".
    return members
      .map(theirs)
      .filter((folder) => range.startsWith('workspace:') && readPackage(folder)?.name === found.name);
  });
  const sources = [...(manager.lockfile ? [theirs(manager.lockfile)] : []), ...named, ...copied];
  const isSource = (path: string): boolean =>
    (PATCH.test(path) && isInside(theirs(manager.root), path)) || sources.some((source) => isInside(source, path));
  return listChangedFiles(root, id)?.every((file) => !isSource(join(root, file))) ?? false;
}
