import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import * as z from 'zod';
import { messageOf, UsageError } from '../../../../core/errors.js';
import { cached } from '../../../../core/system/cache.js';
import type { Scenario } from '../../../../project/scenario/schema.js';
import { projectInputs } from '../bundle/native-bundle.js';
import { packageFolder, readJson } from './linked-packages.js';

const architecture = z.looseObject({ newArchEnabled: z.boolean().optional().catch(undefined) });
const configSchema = architecture.extend({ android: architecture.optional(), ios: architecture.optional() });
export type ExpoConfig = z.infer<typeof configSchema>;

const WAIT_MS = 120_000;

/** In a process of its own, since a config is code, and loads the project's .env files. */
const SCRIPT = `
const [expo, project, out] = process.argv.slice(1);
const from = (file) => require('node:module').createRequire(file);
const own = from(expo + '/package.json');
from(own.resolve('@expo/cli/package.json'))('@expo/env').load(project, { silent: true });
const { exp } = own('@expo/config').getConfig(project, { isPublicConfig: true, skipSDKVersionRequirement: true });
require('node:fs').writeFileSync(out, JSON.stringify(exp));
`;

/** What a release build embeds for expo-constants. Undefined for a project without Expo. */
export async function expoConfigOf(
  scenario: Scenario,
  project: string,
  signal: AbortSignal,
): Promise<ExpoConfig | undefined> {
  const usesExpo = readJson(join(project, 'package.json'), z.object({ dependencies: z.object({ expo: z.string() }) }));
  const expo = usesExpo && packageFolder('expo', project);
  if (!expo) return undefined;
  const env = { ...process.env, NODE_ENV: 'production', ...scenario.app.native?.env };
  const entry = await cached('expo-configs', projectInputs(scenario, SCRIPT).hash, async (folder) => {
    const args = ['-e', SCRIPT, expo, project, join(folder, 'config.json')];
    await promisify(execFile)(process.execPath, args, { cwd: project, env, signal, timeout: WAIT_MS }).catch(
      (error: unknown) => {
        signal.throwIfAborted();
        const said = z.object({ stderr: z.string() }).safeParse(error).data?.stderr ?? messageOf(error);
        throw new UsageError(
          `The Expo config of ${project} could not be read: ${/^\w*Error\b.*(\n(?!\s+at ).+){0,3}/m.exec(said)?.[0] ?? said.slice(0, 500)}\nCheck it with \`npx expo config\`. Give it the variables that it needs in app.native.env.`,
        );
      },
    );
  });
  return configSchema.parse(JSON.parse(readFileSync(join(entry, 'config.json'), 'utf8')));
}
