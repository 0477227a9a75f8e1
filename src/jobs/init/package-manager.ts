import { findPackageManager, type PackageManager as Detected } from '../../project/packages/manager.js';
import { readManifest, type Project } from './project.js';

const COMMANDS = {
  npm: { add: 'npm install --save-dev', exec: 'npx' },
  pnpm: { add: 'pnpm add --save-dev', exec: 'pnpm exec' },
  yarn: { add: 'yarn add --dev', exec: 'yarn run' },
  bun: { add: 'bun add --dev', exec: 'bunx' },
};

export interface PackageManager extends Detected {
  /** Whether package.json names its version, which Corepack then provides. */
  pinned: boolean;
  /** Adds a development dependency. */
  add: string;
  /** What goes before a package's command in a shell. */
  exec: string;
}

export async function detectPackageManager({ folder, repository }: Project): Promise<PackageManager> {
  const manager = await findPackageManager(folder, repository);
  return { ...manager, ...COMMANDS[manager.name], pinned: readManifest(manager.root)?.packageManager !== undefined };
}

/** Runs a script of package.json with more flags. Only npm needs `--` before them; the others would pass it on. */
export function scriptCommand({ name }: PackageManager, script: string, flags: string[]): string {
  return [name, 'run', script, ...(name === 'npm' && flags.length > 0 ? ['--'] : []), ...flags].join(' ');
}
