import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { cacheFolder } from '../../src/core/system/cache.js';
import { ROOT } from '../../test/support/cli.js';
import { shell } from '../support/shell.js';

export const RELEASE = '2846bed';

/** The release's own command, built once in the user's cache with this checkout's packages. */
export function releaseBin(): string {
  const folder = join(cacheFolder('releases'), RELEASE);
  if (!existsSync(join(folder, 'dist'))) {
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder);
    const input = execFileSync('git', ['archive', RELEASE], { cwd: ROOT, maxBuffer: 2 ** 28 });
    execFileSync('tar', ['-x'], { cwd: folder, input });
    symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
    shell(folder, 'node scripts/build.js');
  }
  return join(folder, 'bin', 'cv-bench.js');
}
