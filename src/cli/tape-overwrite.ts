import { newFailures } from '../../server/tape/failures.js';
import type { Tape } from '../../server/tape/format.js';
import { UsageError } from '../core/errors.js';
import type { Recording } from '../measure/targets/recording.js';
import { tapeOf } from '../project/scenario/tape-file.js';
import { oneLine } from '../report/terminal/text.js';
import { shortPath } from './show-result.js';

const MAX_LISTED = 10;

export function listFailures(failures: string[]): string[] {
  const more = failures.length > MAX_LISTED ? [`and ${failures.length - MAX_LISTED} more`] : [];
  return [...failures.slice(0, MAX_LISTED), ...more].map((line) => `  ${oneLine(line)}`);
}

/** Why the recording must not replace the tape in `file`. Undefined when it may. */
export function reasonToKeep(file: string, { tape, skipped, notes }: Recording): string | undefined {
  const earlier = readableTape(file);
  const failures = earlier ? newFailures(earlier, tape, skipped) : [];
  if (failures.length === 0) return undefined;
  return [
    `${shortPath(file)} was not replaced, because it has data where the new recording has failures:`,
    ...listFailures(failures),
    ...notes.map(oneLine),
    'Check that the servers are running and that the app is signed in, and record again. If the failures are intended, delete the tape first, or give another --out.',
  ].join('\n');
}

function readableTape(file: string): Tape | undefined {
  try {
    return tapeOf({ file });
  } catch (error) {
    if (error instanceof UsageError) return undefined;
    throw error;
  }
}
