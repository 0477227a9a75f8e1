import { gateScenarios, type GateJob } from '../../jobs/gate.js';
import { suiteOf } from '../../portable/suite.js';
import type { Result } from '../../report/result.js';
import type { Context } from '../context.js';
import { deliver, type OutputFlags } from '../deliver.js';
import { withProgress } from '../progress/progress.js';

type Flags = Omit<GateJob, keyof Context | 'scenarios'> & OutputFlags;

export async function gate(context: Context, scenarios: string[], flags: Flags): Promise<number> {
  const entries = await withProgress(context, (shared) => gateScenarios({ ...flags, ...shared, scenarios }));
  const result: Result = { kind: 'comparison', command: context.commandLine, entries };
  return deliver(result, context, flags, () => suiteOf({ ...flags, scenarios, cwd: context.cwd }));
}
