import { copyFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { isAbsolute, join, relative } from 'node:path';
import * as z from 'zod';
import { UsageError } from '../../../../core/errors.js';
import { shellWord } from '../../../../core/system/shell-word.js';
import type { Watch } from '../../../../core/system/watch.js';
import type { Platform } from '../../../../core/targets.js';
import type { BuildContext, Declared } from '../../../../project/build/builds.js';
import { requireCwd, runBuild, tempVariables } from '../../../../project/build/run-build.js';
import { ancestors } from '../../../../project/packages/manifest.js';
import type { Scenario } from '../../../../project/scenario/schema.js';
import { installedVersion, refuseOldArchitecture } from '../installed/architecture.js';
import { readExpoConfig, writeExpoConfig, type ExpoConfig } from '../installed/expo-config.js';
import { withMetroCache } from './metro-cache.js';
import { bundleCommand, requireReactNative } from './project.js';

type App = Scenario['app'];

export interface Bundle {
  /** It holds the bundle, its source map and the Expo config. */
  folder: string;
  file: string;
  /** The file may not exist. */
  sourceMap: string;
  project: string;
  expoConfig: ExpoConfig | undefined;
}

const HERMES_MAGIC = 'c61fbc03';

const plainMapSchema = z.looseObject({ sources: z.array(z.string()).optional() });
/** Since Expo 58 a map has a section for each module. */
const mapSchema = plainMapSchema.extend({ sections: z.array(z.looseObject({ map: plainMapSchema })).optional() });

/** The app's release bundle, after its own build command. */
export async function nativeBundle({ app }: Scenario, platform: Platform, context: BuildContext): Promise<Bundle> {
  const { project = app.cwd, build = app.build, entry, env, bundle, sourceMap } = app.native ?? {};
  const fileIn = (folder: string): string => join(folder, `index.${platform}.bundle`);
  if (build) requireCwd(app);
  if (bundle === undefined) requireReactNative(project);

  const make = async (folder: string, declared?: Declared): Promise<void> => {
    if (build) await runBuild(app, build, context, { env });
    await writeExpoConfig(project, env, folder, context.signal);
    refuseOldArchitecture(project, platform, installedVersion(project), readExpoConfig(folder));
    if (bundle !== undefined) return copyGiven(bundle, sourceMap, platform, fileIn(folder));
    const metro = (temp?: string): Promise<string[]> => runMetro(app, platform, fileIn(folder), temp, context);
    await (declared ? withMetroCache(project, declared, context.signal, metro) : metro());
  };
  const folders = [...(build ? [app.cwd] : []), project].filter(existsSync);
  // A bundle that is given and not built is no product of the inputs, and is only copied.
  const isBuilt = Boolean(build) || bundle === undefined;
  // A checkout's path is new each time, so the key of a commit's build must not have it.
  const paths = [project, bundle, sourceMap].map((path) => path && (isBuilt ? relative(project, path) : path));
  const settings = [platform, build, entry, env, paths];
  const source = { ...app, dir: undefined, ...(!isBuilt && { inputs: undefined, commit: undefined }) };
  const folder = await context.builds.get(source, { settings, folders: isBuilt ? folders : [], make }, context);
  const [file, expoConfig] = [fileIn(folder), readExpoConfig(folder)];
  // Again, since the native projects' settings are seldom among the inputs.
  refuseOldArchitecture(project, platform, installedVersion(project), expoConfig);
  return { folder, file, sourceMap: `${file}.map`, project, expoConfig };
}

/** Gives the paths of the bundle's modules. */
async function runMetro(
  app: App,
  platform: Platform,
  file: string,
  temp: string | undefined,
  watch: Watch,
): Promise<string[]> {
  const { project = app.cwd, entry, env } = app.native ?? {};
  const shown = bundleCommand(project, platform, entry);
  const words = ['--bundle-output', file, '--sourcemap-output', `${file}.map`, ...workerFlags()];
  await runBuild(app, [shown, ...words.map((word) => shellWord(word))].join(' '), watch, {
    cwd: project,
    env: { NODE_ENV: 'production', EXPO_NO_TELEMETRY: '1', ...(temp && tempVariables(temp)), ...env },
    shown,
  });
  // Some serialisers, such as Sentry's, write paths from the root of the workspace, with a slash before them.
  const roots = ancestors(project);
  return makeSourcesRelative(`${file}.map`, project).flatMap(
    (source) => roots.map((root) => join(root, source)).find(existsSync) ?? [],
  );
}

/** With fewer than four cores Metro uses only one. A second saves a quarter of a cold build, and gives the same bytes. */
function workerFlags(): string[] {
  return [2, 3].includes(availableParallelism()) ? ['--max-workers', '2'] : [];
}

/** A commit's cached build serves each of its checkouts, so it must not name the one that made it. */
function makeSourcesRelative(file: string, project: string): string[] {
  const whole = mapSchema.parse(JSON.parse(readFileSync(file, 'utf8')));
  const maps = [whole, ...(whole.sections ?? []).map(({ map }) => map)];
  for (const map of maps)
    map.sources &&= map.sources.map((path) => (isAbsolute(path) && existsSync(path) ? relative(project, path) : path));
  writeFileSync(file, JSON.stringify(whole));
  return maps.flatMap(({ sources = [] }) => sources);
}

function copyGiven(bundle: string, sourceMap: string | undefined, platform: Platform, to: string): void {
  const [file = '', map = ''] = [bundle, sourceMap ?? `${bundle}.map`].map((path) =>
    path.replaceAll('{platform}', platform),
  );
  if (!existsSync(file))
    throw new UsageError(`The bundle ${file} does not exist. Build it, or remove app.native.bundle to have it built.`);
  if (readFileSync(file).toString('hex', 0, 4) === HERMES_MAGIC) {
    throw new UsageError(
      `${file} is Hermes bytecode, which only Hermes runs. Give the JavaScript that it was compiled from: \`expo export --no-bytecode\` or \`react-native bundle\` writes it.`,
    );
  }
  copyFileSync(file, to);
  if (existsSync(map)) copyFileSync(map, `${to}.map`);
}
