import { existsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { UsageError } from '../../core/errors.js';
import { runCommand } from '../../core/system/command.js';
import { withScratch } from '../../core/system/scratch.js';
import type { Watch } from '../../core/system/watch.js';
import type { Scenario } from '../scenario/schema.js';

const BUILD_TIMEOUT_SECONDS = 900;

export function requireCwd({ cwd }: Scenario['app']): void {
  if (!existsSync(cwd)) throw new UsageError(`The folder ${cwd} does not exist. Correct app.cwd.`);
}

export const tempVariables = (folder: string): Record<string, string> => ({
  TMPDIR: folder,
  TEMP: folder,
  TMP: folder,
});

/**
 * A build gets an empty temp folder. Metro keeps its transforms there for all projects, and keys them by neither
 * variables nor Babel's config, so one side could get the other's code.
 */
export async function runBuild(
  app: Scenario['app'],
  command: string,
  { signal, note }: Watch,
  { cwd = app.cwd, env = {}, shown = command }: { cwd?: string; env?: Record<string, string>; shown?: string } = {},
): Promise<void> {
  note(`Building: ${shown}`);
  const timeoutSeconds = app.buildTimeoutSeconds ?? BUILD_TIMEOUT_SECONDS;
  await withScratch(join(tmpdir(), 'cv-bench-'), (temp) =>
    runCommand('The build', command, { cwd, env: { ...tempVariables(temp), ...env }, timeoutSeconds, signal, shown }),
  );
}
