import { existsSync, readdirSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { tryGit } from '../../core/system/git.js';
import { isInside } from './re-root.js';

/** The ignored `.env` and `.npmrc` files in and above an app's folder. No commit has them, and every build needs them. */
export function localSettings(root: string, folder: string): string[] {
  if (!isInside(root, folder)) return [];
  const files = (existsSync(folder) ? readdirSync(folder) : [])
    .filter((name) => name.startsWith('.env') || name === '.npmrc')
    .map((name) => join(folder, name))
    .filter((file) => statSync(file, { throwIfNoEntry: false })?.isFile())
    .filter((file) => tryGit(root, 'check-ignore', '--quiet', file) !== undefined);
  return [
    ...files.sort(),
    ...(folder === root || dirname(folder) === folder ? [] : localSettings(root, dirname(folder))),
  ];
}
