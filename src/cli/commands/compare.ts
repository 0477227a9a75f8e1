import type { Result } from '../../analyse/result.js';
import { acceptAll } from '../../jobs/accept.js';
import { compareReferences } from '../../jobs/compare.js';
import { wholeSuite } from '../../jobs/suite.js';
import { readStore } from '../../store/store.js';
import type { Context } from '../context.js';
import { deliver, type OutputFlags } from '../deliver.js';

export async function compare(context: Context, base: string, head: string, flags: OutputFlags): Promise<number> {
  const entries = await readStore(context.db, (store) => compareReferences(store, base, head));
  const result: Result = {
    kind: 'comparison',
    command: context.commandLine,
    entries: await acceptAll(entries, flags.accept, context.cwd),
  };
  return deliver(result, context, flags, () => wholeSuite(result));
}
