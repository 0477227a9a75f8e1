import { EXIT } from '../../core/exit-code.js';
import type { Check } from '../../jobs/doctor/check.js';
import { diagnose } from '../../jobs/doctor/diagnose.js';
import type { TargetOptions } from '../../measure/targets/target.js';
import { oneLine, plain, table } from '../../report/terminal/text.js';
import type { Context } from '../context.js';

const COLOURS = { ok: 'green', warning: 'yellow', failed: 'red', skipped: 'dim' } as const;

export async function doctor({ output, cwd, signal }: Context, names: string[], flags: TargetOptions): Promise<number> {
  const checks = await diagnose(names, cwd, flags, { signal, note: (text) => output.say(plain(text)) });
  const several = new Set(checks.flatMap(({ scenario }) => scenario ?? [])).size > 1;
  const rows = checks.flatMap(({ id, status, scenario, seen, advice }: Check) => {
    const [first = '', ...rest] = plain(advice ? `${seen}\n${advice}` : seen).split('\n');
    const subject = id.replace('-', ' ') + (several && scenario ? ` (${oneLine(scenario)})` : '');
    return [[output.paint[COLOURS[status]](status), subject, first], ...rest.map((line) => ['', '', line])];
  });
  const ok = checks.every(({ status }) => status !== 'failed');
  output.show(table(rows, 'lll').join('\n'), { ok, checks });
  return ok ? EXIT.ok : EXIT.couldNotMeasure;
}
