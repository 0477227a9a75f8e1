import { CommanderError } from 'commander';
import { constants } from 'node:os';
import { resolve } from 'node:path';
import { codeOf, MeasureError, messageOf, UsageError } from '../errors.js';
import { plain } from '../report/terminal/text.js';
import { EXIT } from './exit-code.js';
import { Output } from './output.js';
import { createProgram } from './program.js';

/** Runs the command line, and gives the exit code. */
export async function main(args: string[]): Promise<number> {
  const output = new Output(args.includes('--json'));
  const interruption = watchSignals();
  // A reader that has gone, as with `| head`, is no reason to lose a run.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);

  let code: number = EXIT.ok;
  try {
    const cwd = process.cwd();
    const commandLine = ['cv-bench', ...args.map(quoted)].join(' ');
    await createProgram(async (handler, values, db) => {
      code = await handler({ output, cwd, db: resolve(db), signal: interruption, commandLine }, ...(values as never[]));
    }).parseAsync(args, { from: 'user' });
  } catch (error) {
    code = interruption.aborted ? EXIT.couldNotMeasure : explain(error, output);
  }
  return interruption.aborted && code !== EXIT.ok ? Number(interruption.reason) : code;
}

/** The first signal asks the work to stop and clean up; its reason is the exit code. The second does not wait. */
function watchSignals(): AbortSignal {
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    const code = 128 + constants.signals[name];
    process.on(name, () => (controller.signal.aborted ? process.exit(code) : controller.abort(code)));
  }
  return controller.signal;
}

function explain(error: unknown, output: Output): number {
  if (error instanceof CommanderError && error.exitCode === 0) return EXIT.ok;
  const usage = error instanceof UsageError || error instanceof CommanderError;
  const code = usage ? EXIT.usage : EXIT.couldNotMeasure;
  let message = messageOf(error);
  if (!usage && !(error instanceof MeasureError)) {
    message += /^E[A-Z]+$/.test(codeOf(error) ?? '')
      ? '\nCheck that this place exists, is writable and has room. CV_BENCH_CACHE moves the cache, and --db the database.'
      : '\nThis looks like a fault in cv-bench. Run it again with CV_BENCH_DEBUG=1, and report what that prints.';
  }
  // Commander has printed its own.
  if (!(error instanceof CommanderError))
    output.say(plain(process.env.CV_BENCH_DEBUG && error instanceof Error ? (error.stack ?? message) : message));
  output.show('', { error: { message, exitCode: code } });
  return code;
}

function quoted(argument: string): string {
  return /^[\w@%+=:,./-]+$/.test(argument) ? argument : `'${argument.replaceAll("'", `'\\''`)}'`;
}
