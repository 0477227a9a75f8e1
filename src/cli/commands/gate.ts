import type { Result } from '../../analyse/result.js';
import { shellWord } from '../../core/system/shell-word.js';
import { gateScenarios, type GateJob } from '../../jobs/gate.js';
import { suiteOf } from '../../jobs/suite.js';
import { baseOf } from '../../project/ci/base.js';
import type { Context } from '../context.js';
import { deliver, type OutputFlags } from '../deliver.js';
import { withProgress } from '../progress/progress.js';

type Flags = Omit<GateJob, keyof Context | 'scenarios' | 'base'> & OutputFlags & { base?: string; watch?: boolean };

export async function gate(context: Context, scenarios: string[], given: Flags): Promise<number> {
  const flags = { ...given, base: baseOf(given, context.cwd, process.env) };
  if (flags.watch) return (await import('./watch.js')).watch(context, { ...flags, scenarios });
  const entries = await withProgress(context, (shared) => gateScenarios({ ...flags, ...shared, scenarios }));
  // So that the report's command works outside CI.
  const command =
    given.base === undefined
      ? context.commandLine.replace(/ gate\b/, () => ` gate --base ${shellWord(flags.base)}`)
      : context.commandLine;
  const result: Result = { kind: 'comparison', command, entries };
  return deliver(result, context, flags, () => suiteOf({ ...flags, scenarios, cwd: context.cwd }));
}
