// Puts each edit that has no recording through the real default gate, and writes its runs to test/recordings/corpus.
// Usage: record.ts [apps...]. It stops within ten minutes, and goes on when run again. Delete an app's file to record it anew.
import { readFileSync } from 'node:fs';
import { checkExport } from '../../src/store/portable/format.js';
import { cli } from '../../test/support/cli.js';
import type { CorpusApp, Edit } from './app.js';
import { appsNamed } from './corpus.js';
import { addRecording, findRecording, type RecordedGate } from './recordings.js';
import { git, repositoryOf } from './repository.js';

const MAX_MS = 8 * 60_000;

async function record(app: CorpusApp, edit: Edit, repository: string): Promise<RecordedGate> {
  const file = `${repository}-gate.json`;
  const sides = ['--base', 'main', '--head', edit.name, '--target', app.target];
  const outputs = ['--export', file, '--out', `${repository}-${edit.name}.html`, '--db', `${repository}.db`];
  const { code, stderr } = await cli(repository, ['gate', 'scenario.json', ...sides, ...outputs]);
  if (code !== 0 && code !== 1) throw new Error(stderr);
  const { runs } = checkExport({ file, value: JSON.parse(readFileSync(file, 'utf8')) });
  const [base, head] = ['base', 'head'].map((wanted) => runs.find(({ role }) => role === wanted));
  if (!base || !head) throw new Error(`${file} lacks a side.`);
  const faults = (edit.fault ?? []).map(({ file, text }) => {
    const source = git(repository, 'show', `${edit.name}:${file}`);
    const from = source.slice(0, source.indexOf(text)).split('\n').length;
    return { file, from, to: from + text.trimEnd().split('\n').length - 1 };
  });
  return { base, head, faults };
}

for (const app of appsNamed(process.argv.slice(2))) {
  for (const edit of app.edits.filter((each) => !findRecording(app, each))) {
    if (performance.now() > MAX_MS) {
      console.log('Some edits are left. Run this again.');
      process.exit(1);
    }
    const repository = await repositoryOf(app);
    const startMs = performance.now();
    addRecording(app, edit, await record(app, edit, repository));
    console.log(`${app.name}/${edit.name}: ${((performance.now() - startMs) / 1000).toFixed(0)} s`);
  }
}
