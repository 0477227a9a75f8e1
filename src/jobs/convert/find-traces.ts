import { readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { UsageError } from '../../core/errors.js';

const HOW = 'Run `playwright test --trace on`, and name its test-results folder.';

export function findTraces(paths: string[], cwd: string): string[] {
  const found = paths.flatMap((given) => {
    const path = resolve(cwd, given);
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) throw new UsageError(`There is no file or folder ${path}. ${HOW}`);
    if (!stats.isDirectory()) return [path];
    const names = readdirSync(path, { recursive: true, encoding: 'utf8' });
    return names
      .filter((name) => name.endsWith('.zip'))
      .sort()
      .map((name) => join(path, name));
  });
  if (found.length === 0) throw new UsageError(`${paths.join(', ')} holds no trace. ${HOW}`);
  return [...new Set(found)];
}
