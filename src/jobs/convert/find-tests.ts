import { readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { UsageError } from '../../core/errors.js';

const HOW = "Name the test-results folder of `playwright test --trace on`, or a folder of Maestro's flows.";
const FLOW = /\.ya?ml$/i;

/** The files at some paths. One command converts one tool's tests, since each needs its own target. */
export function findTests(paths: string[], cwd: string): { kind: 'traces' | 'flows'; files: string[] } {
  const found = paths.flatMap((given) => {
    const path = resolve(cwd, given);
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) throw new UsageError(`There is no file or folder ${path}. ${HOW}`);
    if (!stats.isDirectory()) return [path];
    const names = readdirSync(path, { recursive: true, encoding: 'utf8' })
      .filter((name) => !name.includes('node_modules'))
      .sort();
    const traces = names.filter((name) => name.endsWith('.zip'));
    return (traces.length > 0 ? traces : names.filter((name) => FLOW.test(name))).map((name) => join(path, name));
  });
  const flows = found.filter((file) => FLOW.test(file));
  if (found.length === 0) throw new UsageError(`${paths.join(', ')} holds no trace and no flow. ${HOW}`);
  if (flows.length > 0 && flows.length < found.length)
    throw new UsageError(
      "Some of these are Playwright's traces, and some Maestro's flows. Convert each kind by itself.",
    );
  return { kind: flows.length > 0 ? 'flows' : 'traces', files: [...new Set(found)] };
}
