import { spawnSync } from 'node:child_process';
import { renameSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

const { values } = parseArgs({ options: { compiler: { type: 'boolean', default: false } } });

const appDir = fileURLToPath(new URL('..', import.meta.url));
const outDir = join(appDir, values.compiler ? 'dist-compiler' : 'dist');
// Expo empties its output folder first. Staging keeps the last build whole while this one runs, and if it fails.
const stagingDir = join(appDir, '.expo', `export-${process.pid}`);

// With fewer than four cores Metro would use only one.
const workers = [2, 3].includes(availableParallelism()) ? ['--max-workers', '2'] : [];

const expo = createRequire(import.meta.url).resolve('expo/bin/cli');
const { status } = spawnSync(
  process.execPath,
  [expo, 'export', '--platform', 'web', '--source-maps', '--output-dir', stagingDir, ...workers],
  {
    cwd: appDir,
    stdio: 'inherit',
    env: {
      ...process.env,
      NODE_ENV: 'production',
      EXPO_OFFLINE: '1',
      EXPO_NO_TELEMETRY: '1',
      REACT_COMPILER: values.compiler ? '1' : '0',
    },
  },
);

if (status === 0) {
  rmSync(outDir, { recursive: true, force: true });
  renameSync(stagingDir, outDir);
} else {
  rmSync(stagingDir, { recursive: true, force: true });
  process.exitCode = status ?? 1;
}
