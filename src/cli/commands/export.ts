import { EXIT } from '../../core/exit-code.js';
import { exportStored } from '../../jobs/export.js';
import { readStore } from '../../store/store.js';
import type { Context } from '../context.js';
import { shortPath, writeOutput } from '../show-result.js';

export async function exportRuns(
  { output, db }: Context,
  references: string[],
  flags: { out: string; all?: boolean },
): Promise<number> {
  const { content, runs, baselines } = await readStore(db, (store) => exportStored(store, { ...flags, references }));
  const file = writeOutput(flags.out, content);
  output.show(`Exported ${runs.length} ${runs.length === 1 ? 'run' : 'runs'} to ${shortPath(file)}`, {
    file,
    runs,
    baselines,
  });
  return EXIT.ok;
}
