import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { UsageError } from '../../core/errors.js';
import { tryGit } from '../../core/system/git.js';
import { isOwnOutput } from '../../core/system/own-output.js';
import type { Scenario } from '../scenario/schema.js';
import { FileSet } from './file-set.js';

/** The files that the user says a build reads, whether git tracks them or not. */
export function listInputs({ dir }: Scenario['app'], inputs: string[], folders: string[]): FileSet {
  const missing = inputs.find((path) => !existsSync(path));
  if (missing !== undefined)
    throw new UsageError(
      `app.inputs names ${missing}, which does not exist. List files and folders, without patterns.`,
    );
  const settings = folders.flatMap((folder) =>
    readdirSync(folder).flatMap((name) => (name.startsWith('.env') ? [join(folder, name)] : [])),
  );
  // A bundler may write beside committed files, which are then served with its output.
  const beside = dir === undefined ? [] : listUnignored(dir);
  return new FileSet([...inputs, ...settings, ...beside], {
    skips: (path, name) => path === dir || name === '.git' || name === 'node_modules' || isOwnOutput(path),
    follows: () => true,
  });
}

export function listOutput(dir: string): FileSet {
  return new FileSet([dir], { skips: () => false, follows: () => true });
}

function listUnignored(folder: string): string[] {
  const names = tryGit(folder, 'ls-files', '-z', '--cached', '--others', '--exclude-standard') ?? '';
  return names.split('\0').flatMap((name) => (name ? [join(folder, name)] : []));
}
