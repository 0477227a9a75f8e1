import { EXIT } from '../../core/exit-code.js';
import { storedEntries } from '../../jobs/compare.js';
import { readStore } from '../../store/store.js';
import type { Context } from '../context.js';
import { shortPath, writeReport } from '../show-result.js';

export async function report(
  context: Context,
  reference: string | undefined,
  flags: { out?: string },
): Promise<number> {
  const entries = await readStore(context.db, (store) => storedEntries(store, reference));
  const kind = entries.some(({ comparison }) => comparison) ? 'comparison' : 'run';
  const path = writeReport(
    { kind, command: entries[0]?.head.command ?? context.commandLine, entries },
    context,
    flags.out,
  );
  context.output.show(`Report: ${shortPath(path)}`, { report: path });
  return EXIT.ok;
}
