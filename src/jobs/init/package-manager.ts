import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readManifest, type Project } from './project.js';

const NAMES = ['pnpm', 'yarn', 'bun', 'npm'] as const;
type Name = (typeof NAMES)[number];

const LOCKFILES: Record<Name, string[]> = {
  pnpm: ['pnpm-lock.yaml'],
  yarn: ['yarn.lock'],
  bun: ['bun.lock', 'bun.lockb'],
  npm: ['package-lock.json', 'npm-shrinkwrap.json'],
};

export interface PackageManager {
  name: Name;
  /** Where dependencies are installed from: the workspace's root, in a monorepo. */
  root: string;
  /** Whether package.json names its version, which Corepack then provides. */
  pinned: boolean;
  /** Installs exactly what the lockfile says. */
  install: string;
  /** Adds a development dependency. */
  add: string;
  /** What goes before a package's command in a shell. */
  exec: string;
}

export function detectPackageManager({ lineage, folder }: Project): PackageManager {
  for (const root of lineage) {
    const field = readManifest(root)?.packageManager;
    const pinned = NAMES.find((name) => field?.startsWith(`${name}@`));
    const name = pinned ?? NAMES.find((candidate) => isLocked(root, candidate));
    if (name) return describe(name, root, field);
  }
  return describe('npm', folder, undefined);
}

/** Runs a script of package.json with more flags. Only npm needs `--` before them; the others would pass it on. */
export function scriptCommand({ name }: PackageManager, script: string, flags: string[]): string {
  return [name, 'run', script, ...(name === 'npm' && flags.length > 0 ? ['--'] : []), ...flags].join(' ');
}

function isLocked(root: string, name: Name): boolean {
  return LOCKFILES[name].some((file) => existsSync(join(root, file)));
}

function describe(name: Name, root: string, field: string | undefined): PackageManager {
  const modernYarn = field ? !field.startsWith('yarn@1.') : existsSync(join(root, '.yarnrc.yml'));
  const commands = {
    npm: { install: 'npm ci', add: 'npm install --save-dev', exec: 'npx' },
    pnpm: { install: 'pnpm install --frozen-lockfile', add: 'pnpm add --save-dev', exec: 'pnpm exec' },
    yarn: {
      install: `yarn install ${modernYarn ? '--immutable' : '--frozen-lockfile'}`,
      add: 'yarn add --dev',
      exec: 'yarn run',
    },
    bun: { install: 'bun install --frozen-lockfile', add: 'bun add --dev', exec: 'bunx' },
  }[name];
  const install = isLocked(root, name) ? commands.install : `${name} install`;
  return { name, root, pinned: field !== undefined, ...commands, install };
}
