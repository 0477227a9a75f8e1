// Buries each harmful edit in a large harmless diff, gates it, and checks which lines the experiment confirms.
// Usage: buried.ts [apps or app/edit...]. Default: the held-out apps. It goes on when run again.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ComparisonJson } from '../../src/report/json.js';
import { median } from '../../src/analyse/stats/describe.js';
import { shellWord } from '../../src/core/system/shell-word.js';
import { cli, ROOT, scratch, writeFiles } from '../../test/support/cli.js';
import { applyEdits } from '../../test/support/react-app.js';
import { runCases, type Row } from '../support/cases.js';
import type { CorpusApp, Edit } from './app.js';
import { bury } from './bury.js';
import { appsNamed } from './corpus.js';
import { HELD_OUT_APPS } from './held-out.js';
import { labelOf } from './labels.js';
import { git } from './repository.js';

const asked = process.argv.length > 2 ? process.argv.slice(2) : HELD_OUT_APPS.map(({ name }) => name);
const cases = appsNamed([])
  .flatMap((app) => app.edits.map((edit) => ({ app, edit, name: `${app.name}/${edit.name}` })))
  .filter(
    ({ app, edit, name }) => (asked.includes(app.name) || asked.includes(name)) && labelOf(app, edit) === 'harmful',
  );

/** Leaves the edit and its cover uncommitted, and gives the lines that the edit itself added. */
async function prepare(folder: string, app: CorpusApp, edit: Edit): Promise<string[]> {
  const build = [join(ROOT, 'node_modules', '.bin', 'jiti'), join(ROOT, 'bench', 'corpus', 'build.ts'), app.name].map(
    (word) => shellWord(word),
  );
  await app.lay(folder);
  const scenario = { ...app.scenario, app: { ...(app.scenario.app as object), build: build.join(' ') } };
  writeFiles(folder, { '.gitignore': 'node_modules\ndist\n.expo\n.cv-bench\nreports\n', 'scenario.json': scenario });
  git(folder, 'init', '--quiet');
  git(folder, 'add', '--all');
  git(folder, 'commit', '--quiet', '--message', 'main');
  applyEdits(folder, edit.files);
  git(folder, 'add', '--all');
  const own =
    git(folder, 'diff', '--cached', '--unified=0')
      .match(/(?<=^[+-])(?![+-]{2}).*\w.*/gm)
      ?.map((line) => line.trim()) ?? [];
  const faults = edit.fault ?? [];
  bury(
    folder,
    (file, line) =>
      own.includes(line.trim()) ||
      faults.some(
        (fault) =>
          fault.file === file && line.trim() !== '' && (line.includes(fault.text) || fault.text.includes(line.trim())),
      ),
  );
  git(folder, 'add', '--all');
  return own;
}

async function gate(name: string): Promise<Row> {
  const { app, edit } = cases.find((each) => each.name === name) ?? {};
  if (!app || !edit) throw new Error('There is no such edit.');
  const folder = scratch();
  const own = await prepare(folder.path, app, edit);
  const [files = 0, lines = 0] = git(folder.path, 'diff', '--cached', '--shortstat').match(/\d+/g)?.map(Number) ?? [];
  // Counts show all but painting, and the verdict is not in question here.
  const passes = edit.intent === 'paint' ? [] : ['--pass', 'count'];
  const { json, stderr } = await cli(folder.path, [
    'gate',
    'scenario.json',
    '--base',
    'HEAD',
    '--target',
    app.target,
    '--json',
    ...passes,
  ]);
  const { causes, experiment } = (json.comparisons as ComparisonJson[] | undefined)?.[0] ?? {};
  if (!causes || !experiment) throw new Error(stderr);
  const confirmed = causes.filter((cause) => cause.confirmed);
  for (const { chain } of confirmed) console.log(`  ${chain}`);
  const isAtFault = ({ file, line }: (typeof causes)[number]): boolean =>
    (edit.fault ?? []).some((fault) => {
      const source = readFileSync(join(folder.path, fault.file), 'utf8');
      const from = source.slice(0, source.indexOf(fault.text)).split('\n').length;
      return (
        fault.file === file && line !== null && from <= line && line < from + fault.text.trimEnd().split('\n').length
      );
    });
  const isOfEdit = (cause: (typeof causes)[number]): boolean =>
    isAtFault(cause) ||
    (cause.file !== null && cause.file in edit.files && own.some((line) => line.startsWith(cause.code ?? '\n')));
  const row = {
    files,
    lines,
    hunks: experiment.hunks,
    builds: experiment.builds,
    seconds: experiment.seconds,
    named: confirmed.some(isAtFault)
      ? 'the line at fault'
      : confirmed.some(isOfEdit)
        ? 'another line of the edit'
        : experiment.status,
    'no innocent line': confirmed.every(isOfEdit),
  };
  folder.remove();
  return row;
}

const rows = await runCases({ benchmark: 'buried', names: cases.map(({ name }) => name), minutesEach: 2 }, gate);
if (rows) console.log(`Builds at the median: ${median(rows.map(({ builds }) => Number(builds)))}.`);
