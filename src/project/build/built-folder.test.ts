import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { writeFiles } from '../../../test/support/cli.js';
import { workspace } from '../../../test/support/workspace.js';
import { builtFolder } from './built-folder.js';

beforeEach(() => void vi.stubEnv('CV_BENCH_CACHE', workspace()));
afterEach(() => void vi.unstubAllEnvs());

const COPY = `const fs = require('fs'); fs.mkdirSync('dist', { recursive: true }); fs.copyFileSync('source.txt', 'dist/index.html');`;

function builder(cwd: string) {
  const notes: string[] = [];
  const watch = { signal: new AbortController().signal, note: (text: string) => notes.push(text) };
  const build = async () =>
    readFileSync(
      join(await builtFolder({ cwd, build: 'node build.cjs' }, join(cwd, 'dist'), watch), 'index.html'),
      'utf8',
    );
  return { build, notes };
}

it.each(['in a repository', 'outside one'])('builds once for each content, %s', async (where) => {
  const cwd = workspace({ 'build.cjs': COPY, 'source.txt': 'one' });
  if (where === 'in a repository')
    for (const args of [
      ['init', '-q'],
      ['add', '.'],
    ])
      execFileSync('git', args, { cwd });
  const { build, notes } = builder(cwd);
  expect([await build(), await build()]).toEqual(['one', 'one']);
  writeFiles(cwd, { 'source.txt': 'two' });
  expect(await build()).toBe('two');
  writeFiles(cwd, { 'source.txt': 'one' });
  expect(await build()).toBe('one');
  expect(notes).toHaveLength(2);
});
