import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { runGit } from '../../core/system/git.js';
import type { Watch } from '../../core/system/watch.js';
import { readPackage } from '../packages/installed.js';
import { findMismatches } from '../packages/lock-check.js';
import { findPackageManager, type PackageManager } from '../packages/manager.js';
import type { Commit } from './commit.js';
import { copyModules } from './copy-modules.js';
import { runInstall, runInstallScripts } from './install-scripts.js';
import { isInside, reRoot } from './re-root.js';
import { asksForSamePackages } from './same-packages.js';

/** Yarn's map of packages, which it keeps in its own cache. */
const PLUG_N_PLAY = '.pnp.cjs';

/** A checkout's packages: the user's own where the commit asks for the same, and otherwise a fresh install. */
export class Dependencies {
  /** The projects that have their packages, and whether a package manager put them there. */
  private readonly ready = new Map<string, boolean>();
  private readonly scripted = new Set<string>();

  constructor(
    private readonly commit: Commit,
    private readonly checkout: string,
    private readonly watch: Watch,
  ) {}

  async addFor(appFolder: string): Promise<void> {
    const { checkout, watch } = this;
    const manifests = await runGit(checkout, ['ls-files', '-z', '--recurse-submodules', '*package.json'], watch.signal);
    const folders = manifests.split('\0').map((file) => join(checkout, dirname(file)));
    const packages = [...new Set([checkout, appFolder, ...folders])].filter(
      (path) => isInside(checkout, path) && !/node_modules/.test(path.slice(checkout.length)),
    );
    const managers = await Promise.all(packages.map((folder) => findPackageManager(folder, checkout)));

    const projects = new Map(managers.map((manager) => [manager.root, manager]));
    for (const [root, manager] of projects) {
      const members = packages.filter((_, index) => managers[index]?.root === root);
      if (!this.ready.has(root)) await this.add(manager, members, isInside(root, appFolder));
    }
    // The innermost first, since an outer script may use what an inner one makes.
    for (const [root, manager] of [...projects].sort(([a], [b]) => b.length - a.length))
      if (isInside(root, appFolder) && !this.ready.get(root))
        await runInstallScripts(appFolder, manager, this.scripted, watch);
  }

  private async add(manager: PackageManager, members: string[], holdsApp: boolean): Promise<void> {
    const { commit, checkout, watch } = this;
    const { root, name, lockfile, install } = manager;
    const theirs = (path: string): string => reRoot(path, checkout, commit.root);
    // The packages are committed.
    if (holdsPackages(join(root, 'node_modules'))) return;
    const installed = members.filter((folder) => holdsPackages(theirs(join(folder, 'node_modules'))));
    const isPlugNPlay = existsSync(theirs(join(root, PLUG_N_PLAY)));

    if (installed.length > 0 && !isPlugNPlay && (await this.canCopy(manager, members, holdsApp))) {
      watch.note(`Copying node_modules for ${commit.label}`);
      for (const modules of installed.map((folder) => join(folder, 'node_modules')))
        if (!existsSync(modules)) await copyModules(theirs(modules), commit.root, checkout, watch.signal);
      this.ready.set(root, false);
    } else if (installed.length > 0 || isPlugNPlay ? readPackage(root) : holdsApp && lockfile) {
      // npm 12 refuses git dependencies unless told, and these are the commits that the project itself has locked.
      const hasGit = lockfile !== undefined && /"resolved": "git[+:]/.test(readFileSync(lockfile, 'utf8'));
      const flags = ['--include=dev', '--no-audit', '--no-fund', ...(hasGit ? ['--allow-git=all'] : [])];
      const command = [install, ...(name === 'npm' ? flags : [])].join(' ');
      watch.note(`Installing for ${commit.label}: ${command}`);
      await runInstall('The install', command, root, watch);
      this.ready.set(root, true);
    }
  }

  /** The user's packages may be those of another commit, whatever their lockfile says. */
  private async canCopy(manager: PackageManager, members: string[], holdsApp: boolean): Promise<boolean> {
    const theirs = reRoot(manager, this.checkout, this.commit.root);
    return (
      asksForSamePackages(this.commit, this.checkout, manager, members) &&
      (theirs.lockfile === undefined || existsSync(theirs.lockfile)) &&
      (!holdsApp || (await findMismatches(theirs.root, theirs)).length === 0)
    );
  }
}

/** Tools keep caches in a `node_modules` even where no package is, as under Plug'n'Play. */
function holdsPackages(modules: string): boolean {
  if (!statSync(modules, { throwIfNoEntry: false })?.isDirectory()) return false;
  return readdirSync(modules).some((name) => !name.startsWith('.') || /^\.(bin|bun|pnpm|store)$/.test(name));
}
