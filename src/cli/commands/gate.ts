import { gateScenarios, type GateJob } from '../../jobs/gate.js';
import type { Result } from '../../report/result.js';
import type { Context } from '../context.js';
import { exitCodeFor } from '../exit-code.js';
import { withProgress } from '../progress/progress.js';
import { showResult } from '../show-result.js';

type Flags = Omit<GateJob, keyof Context | 'scenarios'> & { out?: string; strict?: boolean };

export async function gate(context: Context, scenarios: string[], flags: Flags): Promise<number> {
  const entries = await withProgress(context, (shared) => gateScenarios({ ...flags, ...shared, scenarios }));
  const result: Result = { kind: 'comparison', command: context.commandLine, entries };
  showResult(result, context, flags.out);
  return exitCodeFor(result, flags.strict);
}
