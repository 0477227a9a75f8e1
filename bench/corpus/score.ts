// Judges the stored gates by today's rules, and exits 1 when a target is missed. It measures nothing.
// Usage: score.ts [--tuning] [apps...]. The flag leaves out the held-out third.
import { compare } from '../../src/analyse/compare/compare.js';
import type { Comparison } from '../../src/analyse/compare/comparison.js';
import type { Edit } from './app.js';
import { appsNamed, isHeldOut } from './corpus.js';
import { runsOf, type Gate } from './gates.js';
import { costOf, labelOf } from './labels.js';
import { git, repositoryOf } from './repository.js';

const tuning = process.argv.includes('--tuning');

interface Row {
  gate: Gate;
  edit: Edit;
  harmful: boolean;
  failed: boolean;
  inconclusive: boolean;
  named: boolean;
  /** The first cause is a line that the edit did not touch, on the word of a profile. */
  blamesNoise: boolean;
}

const percent = (change: number | null | undefined): string =>
  typeof change === 'number' ? `${(100 * change).toFixed(1)}%` : '-';

/** Pixels are drawn on other threads, where nothing is counted. */
const canSee = (gate: Gate, { intent }: Edit): boolean => gate === 'default' || intent !== 'paint';

function isFault(repository: string, edit: Edit, { causes: [first] }: Comparison): boolean {
  return (edit.fault ?? []).some(({ file, text }) => {
    const source = git(repository, 'show', `${edit.name}:${file}`);
    const from = source.slice(0, source.indexOf(text)).split('\n').length;
    return (
      first?.file === file &&
      first.line !== null &&
      first.line >= from &&
      first.line < from + text.trimEnd().split('\n').length
    );
  });
}

const rows: Row[] = [];
let missing = 0;
for (const app of appsNamed(process.argv.slice(2).filter((word) => word !== '--tuning'))) {
  const repository = await repositoryOf(app);
  for (const edit of app.edits.filter((each) => !(tuning && isHeldOut(each)) && labelOf(app, each) !== 'between')) {
    for (const gate of ['default', 'count'] as const) {
      const runs = runsOf(gate, app, edit);
      if (!runs) {
        missing++;
        continue;
      }
      const comparison = compare(runs.base, runs.head);
      const { verdict, metrics, causes } = comparison;
      const harmful = labelOf(app, edit) === 'harmful';
      // A gate that could not measure has neither passed a harmless edit nor caught a harmful one.
      const failed = runs.head.status === 'complete' ? verdict === 'regressed' : !harmful;
      const named = isFault(repository, edit, comparison);
      const blamesNoise = causes[0]?.kind === 'cpu' && causes[0].file !== null && !causes[0].chain;
      rows.push({ gate, edit, harmful, failed, named, blamesNoise, inconclusive: verdict === 'inconclusive' });

      const mark = failed !== harmful ? (canSee(gate, edit) ? 'WRONG' : 'blind') : failed && !named ? 'UNNAMED' : 'ok';
      const figures = `labelled ${percent(costOf(app, edit)?.change)}, estimated ${percent(metrics['estimated-cpu']?.change)}, measured ${percent(metrics['cpu-time']?.change)} in ${metrics['cpu-time']?.iterations ?? 0}`;
      const said = runs.head.failure ?? causes[0]?.chain ?? causes[0]?.name ?? '';
      console.log(
        `${mark} ${gate} ${app.name}/${edit.name}${isHeldOut(edit) ? ' (held out)' : ''}: ${verdict}; ${figures}. ${said}`,
      );
    }
  }
}

const LEAST: Record<Gate, number> = { default: 29 / 30, count: 0.9 };
let held = missing === 0;
const table = (['default', 'count'] as const).flatMap((gate) =>
  (tuning ? ['tuning'] : ['all', 'held out']).map((part) => {
    const some = rows.filter((row) => row.gate === gate && (part !== 'held out' || isHeldOut(row.edit)));
    const share = (among: Row[], good: (row: Row) => boolean, least: number): string => {
      const count = among.filter(good).length;
      held &&= count >= least * among.length;
      return `${count} of ${among.length}${count >= least * among.length ? '' : ' (short)'}`;
    };
    const [harmless, harmful] = [some.filter((row) => !row.harmful), some.filter((row) => row.harmful)];
    const visible = harmful.filter(({ edit }) => canSee(gate, edit));
    return {
      gate,
      part,
      'harmless passed': share(harmless, ({ failed }) => !failed, LEAST[gate]),
      'of them inconclusive': harmless.filter(({ inconclusive }) => inconclusive).length,
      'harmful failed': share(visible, ({ failed }) => failed, LEAST[gate]),
      'line named first': share(
        harmful.filter(({ failed }) => failed),
        ({ named }) => named,
        0.9,
      ),
      'no noise blamed': share(
        some.filter(({ failed }) => failed),
        ({ blamesNoise }) => !blamesNoise,
        1,
      ),
    };
  }),
);
console.table(table);
if (missing > 0) console.log(`${missing} gates have not been run. Run bench/corpus/gate.ts.`);
process.exitCode = held ? 0 : 1;
