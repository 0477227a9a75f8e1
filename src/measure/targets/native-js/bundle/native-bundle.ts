import { parse } from 'jsonc-parser';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { isAbsolute, join, relative } from 'node:path';
import * as z from 'zod';
import { UsageError } from '../../../../core/errors.js';
import { cacheFolder } from '../../../../core/system/cache.js';
import { runCommand } from '../../../../core/system/command.js';
import { shellWord } from '../../../../core/system/shell-word.js';
import type { Watch } from '../../../../core/system/watch.js';
import type { Platform } from '../../../../core/targets.js';
import { cachedBuild } from '../../../../project/build/built-folder.js';
import { hashInputs, type HashedInputs } from '../../../../project/build/inputs-hash.js';
import { scenarioSchema, type Scenario } from '../../../../project/scenario/schema.js';
import { bundleCommand } from './project.js';

export interface Bundle {
  file: string;
  /** The file may not exist. */
  sourceMap: string;
  project: string;
}

const BUILD_TIMEOUT_SECONDS = 900;
const HERMES_MAGIC = 'c61fbc03';

/** The app's release bundle. It is built only when its inputs are new to the cache. */
export async function nativeBundle(scenario: Scenario, platform: Platform, watch: Watch): Promise<Bundle> {
  const { app } = scenario;
  const { project = app.cwd, entry, env = {}, bundle, sourceMap } = app.native ?? {};
  if (bundle !== undefined) {
    const forPlatform = (path: string): string => path.replaceAll('{platform}', platform);
    requireJavaScript(forPlatform(bundle));
    return { file: forPlatform(bundle), sourceMap: forPlatform(sourceMap ?? `${bundle}.map`), project };
  }

  const command = bundleCommand(project, platform, entry);
  const inFolder = (folder: string): Bundle => {
    const file = join(folder, `index.${platform}.bundle`);
    return { file, sourceMap: `${file}.map`, project };
  };
  const built = await cachedBuild(
    [project],
    () => projectInputs(scenario, command),
    watch,
    async (folder) => {
      const { file, sourceMap: map } = inFolder(folder);
      watch.note(`Building: ${command}`);
      const words = ['--bundle-output', file, '--sourcemap-output', map, ...workerFlags()].map((word) =>
        shellWord(word),
      );
      await runCommand('The build', [command, ...words].join(' '), {
        cwd: project,
        env: { NODE_ENV: 'production', EXPO_NO_TELEMETRY: '1', ...ownMetroCache(env), ...env },
        timeoutSeconds: app.buildTimeoutSeconds ?? BUILD_TIMEOUT_SECONDS,
        signal: watch.signal,
      });
      makeSourcesRelative(map, project);
    },
  );
  return inFolder(built);
}

/** All that `command` reads of the project. */
export function projectInputs(scenario: Scenario, command: string): HashedInputs {
  const { cwd, inputs, dir, native: { project = cwd, env = {} } = {} } = scenario.app;
  return hashInputs(JSON.stringify([command, env]), {
    cwd: project,
    inputs,
    output: dir,
    isNoInput: ownFiles(scenario, project),
  });
}

/** With fewer than four cores Metro uses only one. A second saves a quarter of a cold build, and gives the same bytes. */
function workerFlags(): string[] {
  return [2, 3].includes(availableParallelism()) ? ['--max-workers', '2'] : [];
}

/** Metro keeps its transforms in the temp folder and does not key them by variables, though Babel may read those. */
function ownMetroCache(env: Record<string, string>): Record<string, string> {
  if (Object.keys(env).length === 0) return {};
  const folder = cacheFolder(
    join('metro', createHash('sha256').update(JSON.stringify(env)).digest('hex').slice(0, 12)),
  );
  return { TMPDIR: folder, TEMP: folder, TMP: folder };
}

/** A cached build serves every checkout of the same source, so it must not name the one that made it. */
function makeSourcesRelative(file: string, project: string): void {
  const map = z.looseObject({ sources: z.array(z.string()) }).parse(JSON.parse(readFileSync(file, 'utf8')));
  const sources = map.sources.map((path) => (isAbsolute(path) && existsSync(path) ? relative(project, path) : path));
  writeFileSync(file, JSON.stringify({ ...map, sources }));
}

function requireJavaScript(file: string): void {
  if (!existsSync(file))
    throw new UsageError(`The bundle ${file} does not exist. Build it, or remove app.native.bundle to have it built.`);
  if (readFileSync(file).toString('hex', 0, 4) === HERMES_MAGIC) {
    throw new UsageError(
      `${file} is Hermes bytecode, which only Hermes runs. Give the JavaScript that it was compiled from: \`expo export --no-bytecode\` or \`react-native bundle\` writes it.`,
    );
  }
}

/** With the .gitignore that `init` adds to. */
const BY_NAME =
  /(^|[\\/])cv-bench\.config\.\w+$|[\\/]\.gitignore$|\.tape\.json$|[\\/]stand-ins[\\/][^\\/]+\.cjs$|[\\/]cv-bench[\\/][^\\/]+\.([cm]?[jt]s|jsonc?)$/;
const LARGEST_SCENARIO_BYTES = 100_000;

function isScenario(path: string): boolean {
  if (!/\.jsonc?$/.test(path) || (statSync(path, { throwIfNoEntry: false })?.size ?? Infinity) > LARGEST_SCENARIO_BYTES)
    return false;
  const text = readFileSync(path, 'utf8');
  return text.includes('"steps"') && scenarioSchema.safeParse(parse(text, [], { allowTrailingComma: true })).success;
}

/** Tells cv-bench's own files from the app's, so that editing a scenario does not make a new bundle. */
function ownFiles({ file, tape, app }: Scenario, project: string): (path: string) => boolean {
  const { standIns, viewStandIns } = app.native ?? {};
  const named = new Set<unknown>([
    file,
    tape?.file,
    ...Object.values({ ...standIns }),
    ...Object.values({ ...viewStandIns }),
  ]);
  // A project may itself be in a folder called cv-bench.
  const isByName = (path: string): boolean =>
    BY_NAME.test(path.startsWith(project) ? path.slice(project.length) : path.replace(/.*[\\/]/, ''));
  return (path) => named.has(path) || isByName(path) || isScenario(path);
}
