import { compareReferences } from '../../jobs/compare.js';
import type { Result } from '../../report/result.js';
import { withStore } from '../../store/store.js';
import type { Context } from '../context.js';
import { exitCodeFor } from '../exit-code.js';
import { showResult } from '../show-result.js';

export async function compare(
  context: Context,
  base: string,
  head: string,
  flags: { out?: string; strict?: boolean },
): Promise<number> {
  const entries = await withStore(context.db, (store) => compareReferences(store, base, head));
  const result: Result = { kind: 'comparison', command: context.commandLine, entries };
  showResult(result, context, flags.out);
  return exitCodeFor(result, flags.strict);
}
