import { explainGate, type ExplainJob } from '../../jobs/experiment/explain.js';
import { wholeSuite } from '../../jobs/suite.js';
import type { Context } from '../context.js';
import { deliver, type OutputFlags } from '../deliver.js';
import { withProgress } from '../progress/progress.js';

type Flags = Omit<ExplainJob, keyof Context | 'run'> & OutputFlags;

export async function explain(context: Context, run: string | undefined, flags: Flags): Promise<number> {
  const result = await withProgress(context, (shared) => explainGate({ ...flags, ...shared, run }));
  return deliver(result, context, flags, () => wholeSuite(result));
}
