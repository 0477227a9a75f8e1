import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import { messageOf, UsageError } from '../../../../core/errors.js';
import { shellWord } from '../../../../core/system/shell-word.js';
import type { Platform } from '../../../../core/targets.js';
import { packageFolder } from '../../../../project/packages/manifest.js';

const manifestSchema = z.object({
  main: z.string().optional(),
  dependencies: z.record(z.string(), z.string()).default({}),
});

export function requireReactNative(project: string): void {
  readManifest(project);
  if (!packageFolder('react-native', project))
    throw new UsageError(
      `react-native is not installed in ${project}. Install its packages, or correct app.native.project.`,
    );
}

/** The command with which the project's own tools bundle it for release, but for where to write. */
export function bundleCommand(project: string, platform: Platform, entry: string | undefined): string {
  const { main, dependencies } = readManifest(project);
  // Release builds for Hermes are not minified.
  const flags = `--platform ${platform} --dev false --minify false`;
  if ('expo' in dependencies) return `expo export:embed ${flags}${entry ? ` --entry-file ${shellWord(entry)}` : ''}`;
  const usual = [`index.${platform}.js`, 'index.js', 'index.ts', 'index.tsx', ...(main ? [main] : [])];
  const found = entry ?? usual.find((file) => existsSync(join(project, file)));
  if (found === undefined) throw new UsageError(`${project} has no index.js. Name its entry file in app.native.entry.`);
  return `react-native bundle ${flags} --entry-file ${shellWord(found)}`;
}

function readManifest(project: string): z.infer<typeof manifestSchema> {
  try {
    return manifestSchema.parse(JSON.parse(readFileSync(join(project, 'package.json'), 'utf8')));
  } catch (error) {
    throw new UsageError(
      `${project} has no readable package.json (${messageOf(error)}). Set app.native.project to the folder of the React Native app.`,
    );
  }
}
