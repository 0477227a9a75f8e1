import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { detect } from 'package-manager-detector/detect';
import * as z from 'zod';
import { ancestors } from './manifest.js';

const nameSchema = z.enum(['npm', 'pnpm', 'yarn', 'bun']);
export type ManagerName = z.infer<typeof nameSchema>;

const LOCKFILES: Record<ManagerName, string[]> = {
  npm: ['npm-shrinkwrap.json', 'package-lock.json'],
  pnpm: ['pnpm-lock.yaml'],
  yarn: ['yarn.lock'],
  bun: ['bun.lock', 'bun.lockb'],
};

export interface PackageManager {
  name: ManagerName;
  /** Where packages are installed from: the workspace's root, in a monorepo. */
  root: string;
  lockfile: string | undefined;
  /** Yarn 2 or later. */
  isBerry: boolean;
  /** Installs exactly what the lockfile says. */
  install: string;
}

/** That of the nearest folder, up to `top`, that names one or has a lockfile. Otherwise npm, in `folder`. */
export async function findPackageManager(folder: string, top?: string): Promise<PackageManager> {
  for (const root of ancestors(folder, top)) {
    const found = await detect({ cwd: root, stopDir: root, strategies: ['packageManager-field', 'lockfile'] });
    if (found) return describe(nameSchema.catch('npm').parse(found.name), root, found.agent === 'yarn@berry');
  }
  return describe('npm', folder, false);
}

function describe(name: ManagerName, root: string, isPinnedToBerry: boolean): PackageManager {
  const lockfile = LOCKFILES[name].map((file) => join(root, file)).find(existsSync);
  const isBerry =
    isPinnedToBerry ||
    (name === 'yarn' && lockfile !== undefined && /^__metadata:/m.test(readFileSync(lockfile, 'utf8')));
  const frozen = name === 'npm' ? 'npm ci' : `${name} install ${isBerry ? '--immutable' : '--frozen-lockfile'}`;
  return { name, root, lockfile, isBerry, install: lockfile ? frozen : `${name} install` };
}
