import { join } from 'node:path';
import * as z from 'zod';
import type { Platform } from '../../../../core/targets.js';
import type { Installed, Shape } from '../../../../probe/native/shape.js';
import { packageFolder, readJson } from '../../../../project/packages/manifest.js';
import { Declarations } from './declarations.js';
import { linkedPackages, type LinkedPackage } from './linked-packages.js';
import { sourceModules } from './native-source.js';
import { expoTypes, hybrids, skiaTypes, turboModules } from './specs.js';
import { TypeShapes } from './type-shapes.js';
import { wrapperTypes } from './wrapper-types.js';

/** What the project would link on a platform. Undefined when the folder is no installed project. */
export function findInstalled(project: string, platform: Platform): Installed | undefined {
  const packages = linkedPackages(project, platform);
  if (packages.length === 0) return undefined;
  const types = new TypeShapes(new Declarations());
  const installed: Installed = { modules: {}, hybrids: {}, skia: {}, viewProps: {}, flags: flagsOf(packages) };
  for (const linked of packages.toReversed()) {
    const modules = sourceModules(linked.folder, platform);
    const typed = modules.some(({ isExpo }) => isExpo) ? expoTypes(linked, types) : undefined;
    const specs = turboModules(linked, platform, types);
    // The project's own source has too many functions of any name.
    const fillIn = linked.folder === project ? () => ({}) : wrapperTypes(linked.folder, types);
    for (const { name, isExpo, members, viewProps } of modules.filter((each) => !specs[each.name])) {
      // A module may have both a definition and annotations.
      const all = withTypes(installed.modules[name]?.members ?? {}, members);
      const own = typed?.get(name) ?? {};
      const untyped = Object.fromEntries(
        Object.entries(all).filter(([key, { kind }]) => !own[key] || kind === 'class'),
      );
      installed.modules[name] = { members: withTypes({ ...all, ...fillIn(untyped) }, own), whole: false };
      if (isExpo) (installed.viewProps[name] ??= []).push(...viewProps);
    }
    Object.assign(installed.modules, specs);
    Object.assign(installed.hybrids, hybrids(linked, types));
    Object.assign(installed.skia, skiaTypes(linked, types));
  }
  return installed;
}

function withTypes(members: Record<string, Shape>, typed: Record<string, Shape> = {}): Record<string, Shape> {
  const all = { ...members };
  for (const [name, shape] of Object.entries(typed)) {
    const known = members[name];
    if (known?.kind === 'class' && shape.kind === 'class')
      all[name] = { ...known, members: { ...known.members, ...shape.members } };
    else if (!known || 'value' in shape || (shape.kind !== 'value' && known.kind !== 'class')) all[name] = shape;
  }
  return all;
}

function flagsOf(packages: LinkedPackage[]): Installed['flags'] {
  const usual = packages
    .filter(({ manifest }) => /^react-native-(reanimated|worklets)$/.test(manifest.name))
    .map(({ folder }) =>
      readJson(join(folder, 'src', 'featureFlags', 'staticFlags.json'), z.record(z.string(), z.boolean())),
    );
  const own = packages[0]?.manifest;
  const all = [...usual, own?.reanimated?.staticFeatureFlags, own?.worklets?.staticFeatureFlags];
  return Object.fromEntries(all.flatMap((flags) => Object.entries(flags ?? {})));
}

/** Whether the packages of a folder can be taken for those of a bundle that was built elsewhere. */
export function isAppProject(folder: string): boolean {
  const manifest = z.object({ dependencies: z.object({ 'react-native': z.string() }) });
  return (
    readJson(join(folder, 'package.json'), manifest) !== undefined &&
    packageFolder('react-native', folder) !== undefined
  );
}
