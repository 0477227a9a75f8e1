import { cpSync, existsSync, lstatSync } from 'node:fs';
import { join } from 'node:path';
import { MeasureError, UsageError } from '../../core/errors.js';
import { cached, cacheFolder } from '../../core/system/cache.js';
import { runCommand } from '../../core/system/command.js';
import type { Watch } from '../../core/system/watch.js';
import type { Scenario } from '../scenario/schema.js';
import { aloneIn } from './build-lock.js';
import { hashInputs, type HashedInputs } from './inputs-hash.js';

const BUILD_TIMEOUT_SECONDS = 900;

export function requireCwd({ cwd }: Scenario['app']): void {
  if (!existsSync(cwd)) throw new UsageError(`The folder ${cwd} does not exist. Correct app.cwd.`);
}

export async function runBuild(app: Scenario['app'], command: string, { signal, note }: Watch): Promise<void> {
  note(`Building: ${command}`);
  const timeoutSeconds = app.buildTimeoutSeconds ?? BUILD_TIMEOUT_SECONDS;
  await runCommand('The build', command, { cwd: app.cwd, timeoutSeconds, signal });
}

/** The cached build of just these files. With `inputs` there is none: one that lacks a file would make both sides alike. */
export function earlierBuild({ cwd, inputs }: Scenario['app'], build: string, dir: string): string | undefined {
  if (inputs !== undefined) return undefined;
  const entry = join(cacheFolder('builds'), hashInputs(build, { cwd, output: dir }).hash);
  return existsSync(entry) ? entry : undefined;
}

/** A build from the cache, or else made while nothing else builds in these folders. */
export function cachedBuild(
  folders: string[],
  inputsNow: () => HashedInputs,
  watch: Watch,
  fill: (folder: string) => Promise<void>,
): Promise<string> {
  const key = inputsNow().hash;
  if (existsSync(join(cacheFolder('builds'), key))) return cached('builds', key, fill);
  // The source may be edited during the wait, and during the build. An edit that is undone by the end shows only in the files' times.
  return aloneIn(folders, watch, () => {
    const { hash, paths } = inputsNow();
    const times = (): string => paths.map((path) => lstatSync(path, { throwIfNoEntry: false })?.ctimeMs).join();
    const before = times();
    return cached('builds', hash, fill, () => times() === before && inputsNow().hash === hash);
  });
}

/** The folder to serve for an app with a `dir`. A build is made only when its inputs are new to the cache. */
export async function builtFolder(app: Scenario['app'], dir: string, watch: Watch): Promise<string> {
  const { build, cwd, inputs } = app;
  if (build === undefined) {
    if (existsSync(dir)) return dir;
    throw new UsageError(`The app's folder ${dir} does not exist. Build the app first, or give app.build a command.`);
  }
  requireCwd(app);
  return cachedBuild(
    [cwd, dir],
    () => hashInputs(build, { cwd, inputs, output: dir }),
    watch,
    async (folder) => {
      await runBuild(app, build, watch);
      if (!existsSync(dir))
        throw new MeasureError(`\`${build}\` ran but did not make ${dir}. Set app.dir to the folder that it writes.`);
      cpSync(dir, folder, { recursive: true, dereference: true });
    },
  );
}
