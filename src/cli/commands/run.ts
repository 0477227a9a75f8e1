import type { Result } from '../../analyse/result.js';
import { runScenarios, type RunJob } from '../../jobs/run.js';
import { suiteOf } from '../../jobs/suite.js';
import type { Context } from '../context.js';
import { deliver, type OutputFlags } from '../deliver.js';
import { withProgress } from '../progress/progress.js';

type Flags = Omit<RunJob, keyof Context | 'scenarios'> & OutputFlags;

export async function run(context: Context, scenarios: string[], flags: Flags): Promise<number> {
  const entries = await withProgress(context, (shared) => runScenarios({ ...flags, ...shared, scenarios }));
  const result: Result = { kind: 'run', command: context.commandLine, entries };
  return deliver(result, context, flags, () => suiteOf({ ...flags, scenarios, cwd: context.cwd }));
}
