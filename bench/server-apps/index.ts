// Takes a Next.js App Router app and a React Router framework app from `init` to the verdicts of some edits, each with its line.
// Usage: index.ts [cases...], such as next/streamed. Needs the npm registry.
import assert from 'node:assert/strict';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { cli, scratch, writeFiles } from '../../test/support/cli.js';
import { applyEdits } from '../../test/support/react-app.js';
import { chosen, runCases, type Row } from '../support/cases.js';
import { shell } from '../support/shell.js';
import { timedCli } from '../support/timed-cli.js';
import { APPS, SCENARIO } from './apps.js';

const env = { NEXT_TELEMETRY_DISABLED: '1' };
const home = scratch();
const prepared = new Set<string>();

async function prepare(name: string, folder: string): Promise<void> {
  writeFiles(folder, APPS[name]?.files ?? {});
  shell(folder, 'git init && npm install --no-audit --no-fund');
  const { code, stderr } = await cli(folder, ['init', '--no-build'], env);
  assert.equal(code, 0, stderr);
  rmSync(join(folder, 'cv-bench'), { recursive: true });
  writeFiles(folder, { 'cv-bench/orders.json': SCENARIO });
  shell(folder, 'git add -A && git -c user.name=bench -c user.email=bench@example.com commit --no-gpg-sign -m init');
  prepared.add(name);
}

async function gate(id: string): Promise<Row> {
  const [name = '', edit = ''] = id.split('/');
  const { file, from, to, fails } = APPS[name]?.edits[edit] ?? assert.fail('There is no such edit.');
  const folder = join(home.path, name);
  if (!prepared.has(name)) await prepare(name, folder);
  shell(folder, 'git checkout .');
  const line = readFileSync(join(folder, file), 'utf8').split(from, 1).join().split('\n').length;
  applyEdits(folder, { [file]: [[from, to]] });
  const { code, comparisons: [comparison] = [], seconds } = await timedCli(folder, ['gate', '--base', 'HEAD'], env);
  const failed = (comparison?.checks ?? []).filter(({ status }) => status === 'fail');
  const [cause] = comparison?.causes ?? [];
  return {
    seconds: Math.round(seconds),
    verdict: `${comparison?.verdict}: ${failed.map((check) => [check.id, check.step].join(' ').trim()).join(', ')}`,
    right: fails ? failed.some((check) => check.id === fails) : code === 0,
    'at its line': !fails || (cause?.file === file && cause.line === line),
  };
}

const all = Object.entries(APPS).flatMap(([name, { edits }]) => Object.keys(edits).map((edit) => `${name}/${edit}`));
await runCases({ benchmark: 'server-apps', names: chosen(process.argv.slice(2), all), minutesEach: 3 }, gate);
home.remove();
