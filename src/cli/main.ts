import { CommanderError } from 'commander';
import { resolve } from 'node:path';
import { codeOf, isExplained, messageOf, UsageError } from '../core/errors.js';
import { EXIT } from '../core/exit-code.js';
import { masker } from '../core/secrets/mask.js';
import { registerUrls } from '../core/secrets/register.js';
import { shellWord } from '../core/system/shell-word.js';
import { plain } from '../report/terminal/text.js';
import { Output } from './output.js';
import { createProgram } from './program.js';
import { Stopped, watchForStop } from './stop.js';
import { withdrawVerdicts } from './withdraw-verdicts.js';

const LINGER_MS = 1000;

/** Runs the command line, and gives the exit code. */
export async function main(args: string[]): Promise<number> {
  const output = new Output(args.includes('--json'));
  const signal = watchForStop((reason) => explain(reason, output));

  let code: number = EXIT.ok;
  try {
    const cwd = process.cwd();
    args.forEach(registerUrls);
    withdrawVerdicts(args);
    const commandLine = ['cv-bench', ...args].map((word) => shellWord(masker.data(word))).join(' ');
    await createProgram(async (handler, values, db) => {
      code = await handler({ output, cwd, db: resolve(db), signal, commandLine }, ...(values as never[]));
    }).parseAsync(args, { from: 'user' });
    // A signal is how a server is meant to end.
    if (code !== EXIT.ok || !(signal.reason instanceof Stopped)) signal.throwIfAborted();
  } catch (error) {
    code = explain(signal.aborted ? signal.reason : error, output);
  }
  if (!(await output.flush())) code ||= EXIT.couldNotMeasure;
  // A timer or socket that a scenario file left open must not keep a CI job waiting.
  setTimeout(() => process.exit(), LINGER_MS).unref();
  return code;
}

/** Says what went wrong, and gives its exit code. */
function explain(error: unknown, output: Output): number {
  if (error instanceof CommanderError && error.exitCode === 0) return EXIT.ok;
  const exitCode = exitCodeOf(error);
  const message = masker.text(messageOf(error)) + adviceOn(error);
  // Commander has printed its own.
  if (!(error instanceof CommanderError))
    output.say(plain(process.env.CV_BENCH_DEBUG && error instanceof Error ? (error.stack ?? message) : message));
  output.show('', { error: { message, exitCode } });
  return exitCode;
}

function exitCodeOf(error: unknown): number {
  if (error instanceof Stopped) return error.exitCode;
  return error instanceof UsageError || error instanceof CommanderError ? EXIT.usage : EXIT.couldNotMeasure;
}

/** Our own errors bring their next step with them. */
function adviceOn(error: unknown): string {
  if (isExplained(error) || error instanceof CommanderError || error instanceof Stopped) return '';
  return /^E[A-Z]+$/.test(codeOf(error) ?? '')
    ? '\nCheck that this path exists, is writable and has free space. CV_BENCH_CACHE moves the cache, and --db the database.'
    : '\nThis looks like a bug in cv-bench, or in code that a scenario file runs. Run it again with CV_BENCH_DEBUG=1 to see where.';
}
