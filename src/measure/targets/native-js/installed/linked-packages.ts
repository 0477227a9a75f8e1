import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import { attempt } from '../../../../../server/attempt.js';
import type { Platform } from '../../../../core/targets.js';
import { packageFolder, readJson } from '../../../../project/packages/manifest.js';

const names = z.record(z.string(), z.unknown()).catch({});
const flags = z
  .object({ staticFeatureFlags: z.record(z.string(), z.boolean()) })
  .optional()
  .catch(undefined);
const manifestSchema = z.object({
  name: z.string().catch(''),
  dependencies: names,
  devDependencies: names,
  peerDependencies: names,
  codegenConfig: z.object({ jsSrcsDir: z.string() }).optional().catch(undefined),
  expo: z
    .object({ autolinking: z.object({ exclude: z.array(z.string()) }) })
    .optional()
    .catch(undefined),
  reanimated: flags,
  worklets: flags,
});
const expoConfigSchema = z.object({
  platforms: z.array(z.string()),
  apple: z.object({ debugOnly: z.boolean().optional() }).optional(),
  ios: z.object({ debugOnly: z.boolean().optional() }).optional(),
});

export interface LinkedPackage {
  folder: string;
  manifest: z.infer<typeof manifestSchema>;
}

export const isPod = (folder: string): boolean => readdirSync(folder).some((name) => name.endsWith('.podspec'));

function isLinked({ folder, manifest }: LinkedPackage, platform: Platform): boolean {
  // The host plays these itself. Their optional modules are for development.
  if (manifest.name === 'react-native') return false;
  const expo = readJson(join(folder, 'expo-module.config.json'), expoConfigSchema);
  if (expo && (expo.apple ?? expo.ios)?.debugOnly) return false;
  if (expo?.platforms.some((name) => name.replace('apple', 'ios') === platform)) return true;
  if (existsSync(join(folder, platform))) return true;
  return platform === 'ios' && isPod(folder);
}

/** The project, its own Expo modules, and the packages under it that have native code for a platform. */
export function linkedPackages(project: string, platform: Platform): LinkedPackage[] {
  const found = new Map<string, LinkedPackage>();
  const read = (folder: string): LinkedPackage['manifest'] | undefined =>
    readJson(join(folder, 'package.json'), manifestSchema);
  const own = read(project);
  if (!own) return [];
  const excluded = ['react-native', ...(own.expo?.autolinking.exclude ?? [])];
  const visit = (from: string, wanted: object): void => {
    for (const name of Object.keys(wanted).filter((each) => !excluded.includes(each))) {
      const folder = packageFolder(name, from);
      const manifest = folder === undefined || found.has(folder) ? undefined : read(folder);
      if (folder === undefined || !manifest) continue;
      found.set(folder, { folder, manifest });
      visit(folder, { ...manifest.dependencies, ...manifest.peerDependencies });
    }
  };
  visit(project, { ...own.dependencies, ...own.devDependencies });
  const modules = join(project, 'modules');
  const local = (existsSync(modules) ? readdirSync(modules) : [])
    .map((name) => ({ folder: join(modules, name), manifest: manifestSchema.parse({}) }))
    .filter(({ folder }) => existsSync(join(folder, 'expo-module.config.json')));
  return [
    { folder: project, manifest: own },
    ...[...local, ...found.values()].filter((each) => isLinked(each, platform)),
  ];
}

const SKIPPED = /^(\.|node_modules$|Pods$|build$|debug$|__\w+__$|[tT]ests?$|androidTest$|example$|.*\.xcframework$)/;

/** The files under a folder whose names match, in a fixed order. */
export function filesUnder(folder: string, wanted: RegExp): string[] {
  return (attempt(() => readdirSync(folder, { withFileTypes: true })) ?? [])
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return SKIPPED.test(entry.name) ? [] : filesUnder(path, wanted);
      return entry.isFile() && wanted.test(entry.name) ? [path] : [];
    });
}
