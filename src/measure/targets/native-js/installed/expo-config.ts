import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import * as z from 'zod';
import { messageOf, UsageError } from '../../../../core/errors.js';
import { packageFolder, readJson } from '../../../../project/packages/manifest.js';

const architecture = z.looseObject({ newArchEnabled: z.boolean().optional().catch(undefined) });
const configSchema = architecture.extend({ android: architecture.optional(), ios: architecture.optional() });
export type ExpoConfig = z.infer<typeof configSchema>;

const FILE = 'expo-config.json';
const WAIT_MS = 120_000;

/** In the Node that builds the project, since a config is code, and loads the project's .env files. */
const SCRIPT = `
const [expo, project, out] = process.argv.slice(1);
const from = (file) => require('node:module').createRequire(file);
const own = from(expo + '/package.json');
from(own.resolve('@expo/cli/package.json'))('@expo/env').load(project, { silent: true });
const { exp } = own('@expo/config').getConfig(project, { isPublicConfig: true, skipSDKVersionRequirement: true });
require('node:fs').writeFileSync(out, JSON.stringify(exp));
`;

export function readExpoConfig(folder: string): ExpoConfig | undefined {
  return readJson(join(folder, FILE), configSchema);
}

/** Writes what a release build embeds for expo-constants, if the project has Expo. */
export async function writeExpoConfig(
  project: string,
  variables: Record<string, string> | undefined,
  folder: string,
  signal: AbortSignal,
): Promise<void> {
  const usesExpo = readJson(join(project, 'package.json'), z.object({ dependencies: z.object({ expo: z.string() }) }));
  const expo = usesExpo && packageFolder('expo', project);
  if (!expo) return;
  const env = { ...process.env, NODE_ENV: 'production', ...variables };
  const args = ['-e', SCRIPT, expo, project, join(folder, FILE)];
  try {
    await promisify(execFile)('node', args, { cwd: project, env, signal, timeout: WAIT_MS });
  } catch (error) {
    signal.throwIfAborted();
    const said = z.object({ stderr: z.string() }).safeParse(error).data?.stderr ?? messageOf(error);
    throw new UsageError(
      `The Expo config of ${project} could not be read: ${/^\w*Error\b.*(\n(?!\s+at ).+){0,3}/m.exec(said)?.[0] ?? said.slice(0, 500)}\nCheck it with \`npx expo config\`. Give it the variables that it needs in app.native.env.`,
    );
  }
}
