import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import type { Run } from '../../src/core/run/run.js';
import type { Sides } from '../../src/core/run/sides.js';
import { cacheFolder } from '../../src/core/system/cache.js';
import { checkExport } from '../../src/store/portable/format.js';
import { cli } from '../../test/support/cli.js';
import type { CorpusApp, Edit } from './app.js';
import { digestOf } from './repository.js';

/** The default gate, and the one with `--pass count`. */
export type Gate = 'default' | 'count';

function fileOf(gate: Gate, app: CorpusApp, edit: Edit): string {
  const folder = join(cacheFolder('corpus'), 'gates', gate);
  mkdirSync(folder, { recursive: true });
  return join(folder, `${app.name}-${edit.name}-${digestOf(edit)}.json.gz`);
}

/** Runs the real command on an edit, unless its runs are in the user's cache already. */
export async function gateOnce(gate: Gate, app: CorpusApp, repository: string, edit: Edit): Promise<void> {
  const file = fileOf(gate, app, edit);
  if (existsSync(file)) return;
  const startMs = performance.now();
  const sides = ['--base', 'main', '--head', edit.name, '--target', app.target];
  const outputs = ['--export', file, '--out', file.replace(/json\.gz$/, 'html'), '--db', `${repository}-${gate}.db`];
  const { code } = await cli(repository, [
    'gate',
    'scenario.json',
    ...sides,
    ...outputs,
    ...(gate === 'count' ? ['--pass', 'count'] : []),
  ]);
  const seconds = ((performance.now() - startMs) / 1000).toFixed(0);
  console.log(
    `${gate} gate of ${app.name} ${app.edits.indexOf(edit) + 1}/${app.edits.length}: ${seconds} s${code === 0 || code === 1 ? '' : `, exit ${code}`}`,
  );
}

/** Undefined when that gate has not been run. */
export function runsOf(gate: Gate, app: CorpusApp, edit: Edit): Sides<Run> | undefined {
  const file = fileOf(gate, app, edit);
  if (!existsSync(file)) return undefined;
  const { runs } = checkExport({ file, value: JSON.parse(gunzipSync(readFileSync(file)).toString()) });
  const [base, head] = ['base', 'head'].map((wanted) => runs.find(({ role }) => role === wanted));
  return base && head && { base, head };
}
