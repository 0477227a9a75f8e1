import { lstatSync, rmSync, truncateSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { writeFailure } from '../core/errors.js';
import { isOwnReport } from '../core/system/own-output.js';

const JUDGING_COMMANDS = ['run', 'gate', 'compare', 'merge', 'bisect', 'study'];

/**
 * Removes the reports that an earlier command left where this one will write, so that none reads as its verdict,
 * however it ends. It reads the arguments by itself, since a wrong one stops the command before it begins.
 */
export function withdrawVerdicts(args: string[]): void {
  const file = { type: 'string' } as const;
  const options = { out: file, markdown: file, junit: file, db: file, help: { type: 'boolean', short: 'h' } } as const;
  const { values, positionals } = parseArgs({ args, options, strict: false, allowPositionals: true });
  if (values.help || !JUDGING_COMMANDS.includes(positionals[0] ?? '')) return;
  for (const path of [values.out, values.markdown, values.junit]) {
    if (typeof path !== 'string' || !isOwnReport(path)) continue;
    try {
      // A link must stay what it is.
      if (lstatSync(path).isFile()) rmSync(path);
      else truncateSync(path);
    } catch (error) {
      throw writeFailure(path, error, 'Choose another path.');
    }
  }
}
