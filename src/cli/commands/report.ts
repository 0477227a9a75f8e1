import { EXIT } from '../../core/exit-code.js';
import { storedResult } from '../../jobs/compare.js';
import { readStore } from '../../store/store.js';
import type { Context } from '../context.js';
import { shortPath, writeReport } from '../show-result.js';

export async function report(
  context: Context,
  reference: string | undefined,
  flags: { out?: string },
): Promise<number> {
  const result = await readStore(context.db, (store) => storedResult(store, reference, context.commandLine));
  const path = writeReport(result, context, flags.out);
  context.output.show(`Report: ${shortPath(path)}`, { report: path });
  return EXIT.ok;
}
