import { spawn } from 'node:child_process';
import { delimiter, dirname, join } from 'node:path';
import { MeasureError } from '../errors.js';
import { isInCache } from './cache.js';
import { CommandLog } from './command-log.js';
import { within } from './deadline.js';
import { killTree } from './kill-tree.js';
import { cleanUpIfKilled } from './watchdog.js';

interface CommandOptions {
  cwd: string;
  env?: Record<string, string>;
}

interface RunningCommand {
  /** Resolves with the exit code, or the name of the signal or start-up error. */
  exited: Promise<number | string>;
  /** What to show of its output after a failure, and where all of it is kept. */
  explain(): string;
  /** Ends it and everything that it started. */
  close(): Promise<void>;
}

const HAS_PROCESS_GROUPS = process.platform !== 'win32';
/** The shell waits for a line from us, so that no command has begun if we are killed before the watchdog knows of it. */
const WHEN_TOLD = 'read -r cv_bench_go || exit; exec < /dev/null; ';

/** Starts a command line that the user wrote, in their platform's shell, with `node_modules/.bin` on the path. */
export function startCommand(line: string, { cwd, env }: CommandOptions): RunningCommand {
  const child = spawn(HAS_PROCESS_GROUPS ? WHEN_TOLD + line : line, {
    cwd,
    shell: true,
    detached: HAS_PROCESS_GROUPS,
    windowsHide: true,
    stdio: 'pipe',
    env: { ...process.env, PATH: [...binFolders(cwd), process.env.PATH].join(delimiter), ...env },
  });
  const ended = cleanUpIfKilled(child.pid);
  // A shell that has ended already says why by its exit.
  child.stdin.on('error', () => undefined).end(HAS_PROCESS_GROUPS ? '\n' : undefined);
  const pipes = [child.stdout, child.stderr];
  const log = new CommandLog();
  for (const pipe of pipes) pipe.setEncoding('utf8').on('data', (text: string) => log.add(text));
  const exited = new Promise<number | string>((resolve) => {
    child.once('error', (error) => resolve(error.message));
    // The short wait lets the last output arrive; `close` never comes if a grandchild keeps the pipes.
    child.once('exit', (code, signal) => setTimeout(resolve, 20, code ?? signal ?? 'unknown'));
  });
  return {
    exited,
    explain: () => log.explain(),
    async close() {
      // A group outlives its leader. Windows has none, and soon gives the id of an ended process to another.
      if (child.pid !== undefined && (HAS_PROCESS_GROUPS || child.exitCode === null)) killTree(child.pid);
      await exited;
      ended();
      // A daemon that left the group may still hold them, which would keep us running.
      for (const pipe of pipes) pipe.destroy();
    },
  };
}

/** Runs a user's command to its end. `what` names it in errors, such as "The build". */
export async function runCommand(
  what: string,
  line: string,
  options: CommandOptions & { timeoutSeconds: number; signal: AbortSignal; shown?: string },
): Promise<void> {
  const { signal, timeoutSeconds, cwd, shown = line } = options;
  // A commit's checkout is gone by the time that anyone reads this.
  const where = isInCache(cwd) ? 'a checkout of that commit' : cwd;
  signal.throwIfAborted();
  const command = startCommand(line, options);
  const stop = (): void => void command.close();
  const failure = (how: string): MeasureError =>
    new MeasureError(
      `${what} ${how}, so nothing was measured. Try \`${shown}\` yourself in ${where}.\n${command.explain()}`.trim(),
    );
  signal.addEventListener('abort', stop);
  try {
    const result = await within(timeoutSeconds * 1000, command.exited, () =>
      failure(`did not finish within ${timeoutSeconds} s`),
    );
    signal.throwIfAborted();
    if (result !== 0) throw failure(`failed (exit ${result})`);
  } finally {
    signal.removeEventListener('abort', stop);
    await command.close();
  }
}

function binFolders(folder: string): string[] {
  return [join(folder, 'node_modules', '.bin'), ...(dirname(folder) === folder ? [] : binFolders(dirname(folder)))];
}
