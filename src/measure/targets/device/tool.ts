import { execFile } from 'node:child_process';
import { basename } from 'node:path';
import { MeasureError } from '../../../core/errors.js';

interface ToolOptions {
  timeoutSeconds?: number;
  /** The next step to offer when it fails. */
  advice?: string;
}

/** Runs one command of a platform's tool, and gives what it printed. */
export type Tool = (args: string[], options?: ToolOptions) => Promise<string>;

export const INSTALL_SECONDS = 300;

/** No shell is involved, so paths may hold any character. `missing` is the message when the tool is not there. */
export function toolAt(file: string, missing: string, signal: AbortSignal): Tool {
  return (args, { timeoutSeconds = 30, advice = 'Check that the device is still connected and unlocked.' } = {}) =>
    new Promise((resolve, reject) => {
      const options = { timeout: timeoutSeconds * 1000, maxBuffer: 32 * 1024 * 1024, windowsHide: true };
      // Only long commands are cut short by an interruption: the short ones are needed to tidy up after it.
      execFile(file, args, timeoutSeconds > 30 ? { ...options, signal } : options, (error, stdout, stderr) => {
        if (!error) return resolve(stdout.replaceAll('\r', ''));
        if (error.code === 'ENOENT') return reject(new MeasureError(missing));
        const how = error.killed ? `did not finish within ${timeoutSeconds} s` : 'failed';
        const said = `${stdout}\n${stderr}`.trim().slice(-1000);
        reject(new MeasureError(`\`${[basename(file), ...args].join(' ')}\` ${how}. ${advice}\n${said}`.trim()));
      });
    });
}
