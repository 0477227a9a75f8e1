import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import { UsageError } from '../../../../core/errors.js';
import type { Platform } from '../../../../core/targets.js';
import type { HostSettings } from '../../../../probe/native/owner.js';
import { packageFolder, readJson } from '../../../../project/packages/manifest.js';
import type { ExpoConfig } from './expo-config.js';

export type Version = NonNullable<HostSettings['reactNative']>;

/** The minor versions in which the New Architecture became the default, and the only one. */
const [DEFAULT_SINCE, ONLY_SINCE] = [76, 82];
const SWITCHES: Record<Platform, [file: string, setting: RegExp][]> = {
  android: [['android/gradle.properties', /^\s*newArchEnabled\s*=\s*(\w+)/m]],
  ios: [
    ['ios/Podfile.properties.json', /"newArchEnabled"\s*:\s*"?(\w+)/],
    ['ios/Podfile', /^\s*ENV\[['"]RCT_NEW_ARCH_ENABLED['"]\]\s*=\s*['"](\d)['"]\s*$/m],
  ],
};

export function installedVersion(project: string): Version | undefined {
  const folder = packageFolder('react-native', project);
  const manifest =
    folder === undefined ? undefined : readJson(join(folder, 'package.json'), z.object({ version: z.string() }));
  const [major = 0, minor = 0, patch = 0] = manifest?.version.split(/\D/).map(Number) ?? [];
  return manifest && { major, minor, patch };
}

export function refuseOldArchitecture(
  project: string,
  platform: Platform,
  version: Version | undefined,
  expo: ExpoConfig | undefined,
): void {
  if (!version || version.major > 0 || version.minor >= ONLY_SINCE) return;
  const settings = SWITCHES[platform].map(([file, setting]): [string, string | boolean | undefined] => [
    file,
    existsSync(join(project, file)) ? setting.exec(readFileSync(join(project, file), 'utf8'))?.[1] : undefined,
  ]);
  settings.push(['its Expo config', expo?.[platform]?.newArchEnabled ?? expo?.newArchEnabled]);
  const [where, value] = settings.find(([, each]) => each !== undefined) ?? [];
  if (where === undefined ? version.minor >= DEFAULT_SINCE : /^(true|1)$/.test(String(value))) return;
  const why =
    where === undefined ? `React Native 0.${version.minor} has it off by default` : `${where} turns the new one off`;
  throw new UsageError(
    `${project} uses the old architecture of React Native: ${why}. The native-js target emulates only the New Architecture, so its figures would not be this app's. Turn that on (0.76 or later), or measure on a device with --target ${platform}.`,
  );
}
