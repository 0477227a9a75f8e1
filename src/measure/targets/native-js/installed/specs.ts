// Modules whose JavaScript says what they answer: codegen specs, Expo's typed modules and Nitro's interfaces.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Platform } from '../../../../core/targets.js';
import type { Installed, Shape } from '../../../../probe/native/shape.js';
import { filesUnder, type LinkedPackage } from './linked-packages.js';
import { membersOf, TypeShapes } from './type-shapes.js';

const TURBO_MODULE = /\b(?:get|getEnforcing)\s*<\s*(\w+)\s*>\s*\(\s*['"]([\w.-]+)['"]/g;
const EXPO_MODULE = /\brequire(?:Optional)?NativeModule\s*<\s*(\w+)[^(]*>\s*\(\s*['"]([\w.-]+)['"]/g;
const HYBRID = /\binterface\s+(\w+)\s+extends\s+[^{]*\bHybridObject\b/g;

function matches(files: string[], pattern: RegExp): { file: string; type: string; name: string }[] {
  return files.flatMap((file) =>
    [...readFileSync(file, 'utf8').matchAll(pattern)].map(([, type = '', name = type]) => ({ file, type, name })),
  );
}

export function turboModules(
  { folder, manifest }: LinkedPackage,
  platform: Platform,
  types: TypeShapes,
): Installed['modules'] {
  if (!manifest.codegenConfig) return {};
  // Codegen goes by these names too.
  const other = platform === 'android' ? /IOS$|\.ios\.\w+$/ : /Android$|\.android\.\w+$/;
  const files = filesUnder(join(folder, manifest.codegenConfig.jsSrcsDir), /^Native.*(?<!\.d|\.web)\.(tsx?|js)$/);
  return Object.fromEntries(
    matches(files, TURBO_MODULE)
      .filter(({ file, name }) => !other.test(file) && !other.test(name))
      .map(({ file, type, name }) => {
        const members = membersOf(types.named(type, file));
        return [name, { members, whole: Object.keys(members).length > 0 }];
      }),
  );
}

/** By the name of the module. Only its native source says whether a platform has it. */
export function expoTypes({ folder }: LinkedPackage, types: TypeShapes): Map<string, Record<string, Shape>> {
  const files = [
    ...filesUnder(join(folder, 'src'), /(?<!\.web)\.tsx?$/),
    ...[join(folder, 'index.ts')].filter(existsSync),
  ];
  return new Map(matches(files, EXPO_MODULE).map(({ file, type, name }) => [name, membersOf(types.named(type, file))]));
}

export function hybrids({ folder }: LinkedPackage, types: TypeShapes): Installed['hybrids'] {
  if (!existsSync(join(folder, 'nitro.json'))) return {};
  const found = matches(filesUnder(join(folder, 'src'), /\.nitro\.ts$/), HYBRID);
  return Object.fromEntries(found.map(({ file, type }) => [type, types.named(type, file)]));
}

export function skiaTypes({ folder, manifest }: LinkedPackage, { declarations }: TypeShapes): Installed['skia'] {
  const [file, interfaces] = [join(folder, 'src', 'skia', 'types', 'Skia.ts'), {}];
  if (manifest.name.endsWith('skia') && existsSync(file)) new TypeShapes(declarations, interfaces).named('Skia', file);
  return interfaces;
}
