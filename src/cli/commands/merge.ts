import { acceptAll } from '../../jobs/accept.js';
import { mergeShards } from '../../jobs/merge.js';
import { wholeSuite } from '../../jobs/suite.js';
import type { Context } from '../context.js';
import { deliver, type OutputFlags } from '../deliver.js';

export async function merge(context: Context, files: string[], flags: OutputFlags): Promise<number> {
  const merged = await mergeShards(files, context.db, context.cwd);
  const result = { ...merged, entries: await acceptAll(merged.entries, flags.accept, context.cwd) };
  return deliver(result, context, flags, () => wholeSuite(result));
}
