import { EXIT } from '../../core/exit-code.js';
import { importedSamplesOf } from '../../core/run/run.js';
import { importRuns, type Imported } from '../../jobs/import.js';
import { formatValue } from '../../report/figures.js';
import { oneLine, table } from '../../report/terminal/text.js';
import type { Context } from '../context.js';

const MAX_ROWS = 30;

export async function importFiles(
  { output, db, cwd }: Context,
  files: string[],
  flags: { scenario?: string; baseline?: string },
): Promise<number> {
  const imported = await importRuns({ ...flags, files, db, cwd });
  const runs = imported.runs.map(({ run: { id, scenario, target, status, createdAt }, metrics, added }) => ({
    id,
    scenario,
    target,
    status,
    createdAt,
    added,
    metrics,
  }));
  output.show(describe(imported).join('\n'), { runs, baselines: imported.baselines });
  return EXIT.ok;
}

function describe({ runs, baselines }: Imported): string[] {
  const rows = runs.slice(0, MAX_ROWS).map(({ run, metrics }) => {
    const values = Object.entries(metrics).map(([id, { value, unit }]) => `${id} ${formatValue(value, unit)}`);
    return [run.id, run.scenario, run.target, importedSamplesOf(run).length > 0 ? values.join(', ') : run.label].map(
      oneLine,
    );
  });
  const added = runs.filter((each) => each.added).length;
  const known = added < runs.length ? `; ${runs.length - added} already stored` : '';
  return [
    ...table(rows, 'llll'),
    ...(runs.length > MAX_ROWS ? [`…and ${runs.length - MAX_ROWS} more.`] : []),
    `Imported ${added} ${added === 1 ? 'run' : 'runs'}${known}.`,
    ...(baselines.length > 0 ? [oneLine(`Baselines: ${baselines.join(', ')}.`)] : []),
  ];
}
