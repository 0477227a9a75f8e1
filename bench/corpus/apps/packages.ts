import { execFile } from 'node:child_process';
import { rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { ROOT } from '../../../test/support/cli.js';

/** Runs a script of this checkout's packages in a folder. The link to them is removed, or a gate would copy them. */
export async function runPackage(folder: string, script: string, args: string[]): Promise<void> {
  const packages = join(ROOT, 'node_modules');
  const link = join(folder, 'node_modules');
  const env = { ...process.env, NODE_ENV: 'production', EXPO_OFFLINE: '1', EXPO_NO_TELEMETRY: '1' };
  rmSync(link, { force: true });
  symlinkSync(packages, link, 'junction');
  try {
    await promisify(execFile)(process.execPath, [join(packages, script), ...args], { cwd: folder, env });
  } finally {
    rmSync(link, { force: true });
  }
}
