import type { Entry } from '../../analyse/result.js';
import { EXIT } from '../../core/exit-code.js';
import type { GateJob } from '../../jobs/gate.js';
import { watchGate } from '../../jobs/watch.js';
import { renderTerminal } from '../../report/terminal/terminal.js';
import { oneLine, plain } from '../../report/terminal/text.js';
import type { Context } from '../context.js';

const CLEAR_SCREEN = '\u001B[2J\u001B[H';

/** `gate --watch`. A signal is how it is meant to end. */
export async function watch(context: Context, job: Omit<GateJob, keyof Context>): Promise<number> {
  const { output, signal, db, cwd } = context;
  const show = (entries: Entry[]): void => {
    const failures = entries.flatMap(({ head }) => (head.failure ? [plain(`${head.scenario}: ${head.failure}`)] : []));
    const verdicts = renderTerminal({ kind: 'comparison', command: '', entries }, output.paint, output.columns);
    const text = [verdicts, ...failures, 'By counts only. Waiting for a save; Ctrl-C stops.'].join('\n\n');
    output.show((Number.isFinite(output.columns) ? CLEAR_SCREEN : '') + text, {});
  };
  const progress: GateJob['progress'] = (event) => void (event.type === 'note' && output.say(oneLine(event.text)));
  await watchGate({ ...job, signal, db, cwd, progress }, show).catch((error: unknown) => {
    if (!signal.aborted) throw error;
  });
  return EXIT.ok;
}
