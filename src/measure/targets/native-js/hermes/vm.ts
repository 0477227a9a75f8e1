import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf, UsageError } from '../../../../core/errors.js';
import { packageFile } from '../../../../core/system/package-files.js';
import { packageFolder } from '../../../../project/packages/manifest.js';

export const HERMES_PACKAGE = 'hermes-engine-cli';

const BINARIES: Partial<Record<NodeJS.Platform, string>> = {
  linux: 'linux64-bin/hermes',
  darwin: 'osx-bin/hermes',
  win32: 'win64-bin/hermes.exe',
};

export interface HermesVm {
  file: string;
  version: string;
}

/** The one that the environment names, or else the package's, from the project or from beside cv-bench. */
export function hermesFile(project: string): string | undefined {
  const folder = packageFolder(HERMES_PACKAGE, project) ?? packageFolder(HERMES_PACKAGE, packageFile());
  const packaged = folder === undefined ? undefined : join(folder, BINARIES[process.platform] ?? 'none');
  return process.env.CV_BENCH_HERMES || (packaged !== undefined && existsSync(packaged) ? packaged : undefined);
}

export function findHermes(project: string): HermesVm {
  const file = hermesFile(project);
  const otherwise = 'name another `hermes` binary in CV_BENCH_HERMES, or use --engine v8';
  if (file === undefined)
    throw new UsageError(
      `The hermes engine needs a Hermes VM. Add the package ${HERMES_PACKAGE} to the project's devDependencies, ${otherwise}.`,
    );
  let said: string;
  try {
    said = execFileSync(file, ['-version'], { encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe'], timeout: 30_000 });
  } catch (error) {
    throw new UsageError(
      `The Hermes VM ${file} does not start (${messageOf(error).split('\n')[0]}). The packaged one is for x64. Correct it, ${otherwise}.`,
    );
  }
  if (!said.includes('Virtual Machine'))
    throw new UsageError(
      `${file} is not a Hermes VM. React Native's hermesc only compiles. Install ${HERMES_PACKAGE}, ${otherwise}.`,
    );
  const [release, bytecode] = [/release version: (.+)/, /bytecode version: (\d+)/].map(
    (pattern) => pattern.exec(said)?.[1]?.trim() ?? 'unknown',
  );
  return { file, version: `${release} (bytecode ${bytecode})` };
}
