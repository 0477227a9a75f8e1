import { MeasureError, UsageError } from '../../core/errors.js';
import { EXIT } from '../../core/exit-code.js';
import { suggest } from '../../core/input/suggest.js';
import { formatAge } from '../../report/figures.js';
import { oneLine, table } from '../../report/terminal/text.js';
import type { Baseline } from '../../store/baselines.js';
import { readStore, withStore } from '../../store/store.js';
import type { Context } from '../context.js';

export async function setBaseline(context: Context, name: string, reference: string | undefined): Promise<number> {
  if (name.trim() === '') throw new UsageError('A baseline needs a name, such as "main".');
  const baselines = await withStore(context.db, (store) => {
    store.baselines.set(name, store.find(reference));
    return store.baselines.list().filter((baseline) => baseline.name === name);
  });
  return show(context, baselines);
}

export async function listBaselines(context: Context): Promise<number> {
  return show(context, await readStore(context.db, (store) => store.baselines.list()));
}

export async function removeBaseline(context: Context, name: string): Promise<number> {
  await withStore(context.db, ({ baselines }) => {
    const known = [...new Set(baselines.list().map((baseline) => baseline.name))];
    if (!baselines.remove(name)) throw new MeasureError(`There is no baseline "${name}".${suggest(name, known)}`);
  });
  context.output.show(`Removed the baseline "${oneLine(name)}". Its runs are kept.`, { removed: name });
  return EXIT.ok;
}

function show({ output }: Context, baselines: Baseline[]): number {
  const rows = baselines.map(({ name, scenario, target, runId, createdAt }) =>
    [name, scenario, target, runId, formatAge(createdAt)].map(oneLine),
  );
  const lines = table(
    [['baseline', 'scenario', 'target', 'run', 'measured'].map((title) => output.paint.bold(title)), ...rows],
    'lllll',
  );
  output.show(
    rows.length > 0 ? lines.join('\n') : 'No baselines yet. After a run, `cv-bench baseline set main` makes one.',
    { baselines },
  );
  return EXIT.ok;
}
