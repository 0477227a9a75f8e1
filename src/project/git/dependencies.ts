import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import * as z from 'zod';
import { runCommand } from '../../core/system/command.js';
import { runGit } from '../../core/system/run-git.js';
import type { Watch } from '../../core/system/watch.js';
import type { Commit } from './commit.js';
import { copyModules } from './copy-modules.js';
import { isInside, reRoot } from './re-root.js';

const INSTALL_TIMEOUT_SECONDS = 1800;
/** Yarn's map of packages, which it keeps in its own cache. */
const PLUG_N_PLAY = '.pnp.cjs';

const INSTALL_BY_LOCKFILE = new Map([
  ['pnpm-lock.yaml', 'pnpm install --frozen-lockfile'],
  ['yarn.lock', 'yarn install --frozen-lockfile'],
  ['bun.lock', 'bun install --frozen-lockfile'],
  ['bun.lockb', 'bun install --frozen-lockfile'],
  ['npm-shrinkwrap.json', 'npm ci --include=dev --no-audit --no-fund'],
  ['package-lock.json', 'npm ci --include=dev --no-audit --no-fund'],
]);

const wanted = z.record(z.string(), z.unknown()).optional();
const manifestSchema = z.object({ dependencies: wanted, devDependencies: wanted, optionalDependencies: wanted });

/** Gives a checkout its packages: the user's own where the commit asks for the same, and otherwise a fresh install. */
export async function addDependencies(
  commit: Commit,
  checkout: string,
  appFolder: string,
  watch: Watch,
): Promise<void> {
  const theirs = (path: string): string => reRoot(path, checkout, commit.root);
  const manifests = await runGit(checkout, ['ls-files', '-z', '--recurse-submodules', '*package.json'], watch.signal);
  const folders = manifests.split('\0').map((file) => join(checkout, dirname(file)));
  const packages = [...new Set([checkout, appFolder, ...folders])].filter(
    (path) => !/node_modules/.test(path.slice(checkout.length)),
  );
  const projectOf = (folder: string): string => lockedFolder(folder, checkout) ?? folder;

  for (const project of new Set(packages.map(projectOf))) {
    const installed = packages
      .filter((folder) => projectOf(folder) === project)
      .map((folder) => join(folder, 'node_modules'))
      .filter((modules) => holdsPackages(theirs(modules)));
    const isInstalled = installed.length > 0 || existsSync(theirs(join(project, PLUG_N_PLAY)));
    // An earlier app of the same commit has seen to it, or the packages are committed.
    if (holdsPackages(join(project, 'node_modules'))) continue;
    const canCopy = installed.length > 0 && !existsSync(theirs(join(project, PLUG_N_PLAY)));
    if (canCopy && fingerprint(project, project) === fingerprint(theirs(project), project)) {
      watch.note(`Copying node_modules for ${commit.label}`);
      for (const modules of installed)
        if (!existsSync(modules)) await copyModules(theirs(modules), commit.root, checkout, watch.signal);
    } else if (isInstalled ? hasManifest(project) : isInside(project, appFolder) && lockfileIn(project)) {
      const command = installCommand(project);
      watch.note(`Installing for ${commit.label}: ${command}`);
      await runCommand('The install', command, { cwd: project, timeoutSeconds: INSTALL_TIMEOUT_SECONDS, ...watch });
    }
  }
}

/** Tools keep caches in a `node_modules` even where no package is, as under Plug'n'Play. */
function holdsPackages(modules: string): boolean {
  if (!statSync(modules, { throwIfNoEntry: false })?.isDirectory()) return false;
  return readdirSync(modules).some((name) => !name.startsWith('.') || /^\.(bin|bun|pnpm|store)$/.test(name));
}

const hasManifest = (folder: string): boolean => existsSync(join(folder, 'package.json'));

function lockfileIn(folder: string): string | undefined {
  return [...INSTALL_BY_LOCKFILE.keys()].find((name) => existsSync(join(folder, name)));
}

function lockedFolder(folder: string, top: string): string | undefined {
  if (lockfileIn(folder)) return folder;
  return folder === top || !isInside(top, folder) ? undefined : lockedFolder(dirname(folder), top);
}

function installCommand(project: string): string {
  const lockfile = lockfileIn(project) ?? '';
  if (lockfile === 'yarn.lock' && /^__metadata:/m.test(readFileSync(join(project, lockfile), 'utf8')))
    return 'yarn install --immutable';
  return INSTALL_BY_LOCKFILE.get(lockfile) ?? 'npm install --include=dev --no-audit --no-fund';
}

/** What decides the content of a folder's `node_modules`, going by the kind of lockfile that `project` has. */
function fingerprint(folder: string, project: string): string {
  const read = (...parts: string[]): string => {
    const file = join(folder, ...parts);
    return statSync(file, { throwIfNoEntry: false })?.isFile() ? readFileSync(file, 'latin1').replaceAll('\r', '') : '';
  };
  const lockfile = lockfileIn(project);
  const hasPatches = statSync(join(folder, 'patches'), { throwIfNoEntry: false })?.isDirectory();
  const patches = hasPatches ? readdirSync(join(folder, 'patches')).sort() : [];
  return JSON.stringify([
    lockfile ? read(lockfile) : declaredPackages(read('package.json')),
    patches.map((name) => [name, read('patches', name)]),
  ]);
}

function declaredPackages(manifest: string): unknown {
  try {
    return manifestSchema.parse(JSON.parse(manifest || '{}'));
  } catch {
    return manifest;
  }
}
