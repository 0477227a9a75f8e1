// Does the package work outside the checkout, from `npm pack` and from a git URL, with npm and with pnpm, in the Node that
// runs this? SQLite's script is held back at first, and then run with the command that doctor gives.
// Usage: install.ts [lint] [npm-pack] [npm-git] [pnpm-pack] [pnpm-git]. The git installs take what is committed.
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT, scratch, writeFiles } from '../test/support/cli.js';
import { chosen, runCases, type Row } from './support/cases.js';
import { attempt, packed, pathWith, shell } from './support/shell.js';

const NOT_FOR_USERS = ['react', 'react-native', 'expo', 'metro', 'detox'];
const WAYS = ['lint', 'npm-pack', 'npm-git', 'pnpm-pack', 'pnpm-git'];

const names = chosen(process.argv.slice(2), WAYS);
const file = packed();
const { path, remove } = scratch();
const url = `git+${pathToFileURL(ROOT).href}#${shell(ROOT, 'git rev-parse HEAD').trim()}`;

function check(way: string): Row {
  if (way === 'lint') {
    const env = { PATH: pathWith(join(path, 'linters'), 'publint @arethetypeswrong/cli') };
    console.log(shell(path, `publint run "${file}" --strict && attw "${file}" --profile esm-only`, env));
    return { works: true };
  }
  const isPnpm = way.startsWith('pnpm');
  const env: Record<string, string> = isPnpm ? { PATH: pathWith(join(path, 'pnpm'), 'pnpm') } : {};
  const project = writeFiles(join(path, way), { 'package.json': { name: 'newcomer', private: true } });
  const cvBench = isPnpm ? 'pnpm exec cv-bench' : 'npx cv-bench';
  if (way === 'npm-git') shell(project, `npm install --save-dev "${url}"`);
  else if (way === 'pnpm-git')
    shell(project, `pnpm add --save-dev --allow-build=better-sqlite3 "--allow-build=cv-bench@${url}" "${url}"`, env);
  else {
    // pnpm holds scripts back by itself, and may exit 1 to say so.
    attempt(
      project,
      isPnpm ? `pnpm add --save-dev "${file}"` : `npm install --save-dev --ignore-scripts "${file}"`,
      env,
    );
    const doctor = attempt(project, `${join('node_modules', '.bin', 'cv-bench')} doctor`, env);
    const command = /Run this in .*\n\s+(.*)/.exec(doctor.said)?.[1];
    assert(doctor.code === 3 && command, doctor.said);
    console.log(`${way}: doctor says ${command}`);
    shell(project, command, env);
  }
  console.log(shell(project, `${cvBench} run markets-scroll`, env));
  shell(project, `${cvBench} study dashboard-live --feed flushHz=1 --pass count`, env);
  assert.deepEqual(
    NOT_FOR_USERS.filter((name) => existsSync(join(project, 'node_modules', name))),
    [],
  );
  return { works: true, Node: process.versions.node };
}

await runCases({ benchmark: 'install', names, minutesEach: 7 }, check);
remove();
