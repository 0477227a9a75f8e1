import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { tryGit } from '../../core/system/git.js';
import { ancestors } from '../packages/manifest.js';
import { isInside } from './re-root.js';

/** The ignored `.env` and `.npmrc` files in and above an app's folder. No commit has them, and every build needs them. */
export function localSettings(root: string, folder: string): string[] {
  if (!isInside(root, folder)) return [];
  return ancestors(folder, root)
    .flatMap((each) => (existsSync(each) ? readdirSync(each).sort() : []).map((name) => join(each, name)))
    .filter((file) => /^\.env|^\.npmrc$/.test(basename(file)) && statSync(file, { throwIfNoEntry: false })?.isFile())
    .filter((file) => tryGit(root, 'check-ignore', '--quiet', file) !== undefined);
}
