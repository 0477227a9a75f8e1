import type { Output } from './output.js';

/** What every command is given. It returns its exit code. */
export interface Context {
  output: Output;
  cwd: string;
  db: string;
  /** Aborted by SIGINT, SIGTERM and an error that nothing caught. */
  signal: AbortSignal;
  /** The command as typed, for reports. */
  commandLine: string;
}
