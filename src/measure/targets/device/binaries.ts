import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { UsageError } from '../../../core/errors.js';
import type { Platform } from '../../../core/targets.js';
import type { DeviceBuild } from '../../../project/scenario/device.js';
import type { Configured } from './detox/orders.js';
import type { Binaries } from './device.js';

export interface Build {
  binaries: Binaries;
  /** When undefined, Detox reads it from the binary. */
  bundleId: string | undefined;
  reversePorts: number[];
}

const EXTENSIONS: Record<Platform, string> = { android: '.apk', ios: '.app' };

/** The build to install: Detox's, with whatever the scenario or the side says instead. */
export function chooseBuild(platform: Platform, { name, apps }: Configured, own: DeviceBuild, project: string): Build {
  const [configured] = apps;
  if (!configured || apps.length > 1)
    throw new UsageError(`Detox's configuration "${name}" has ${apps.length} apps. Choose one that has just one.`);
  if (!configured.type.startsWith(platform))
    throw new UsageError(
      `Detox's configuration "${name}" is for ${configured.type}, not ${platform}. Choose another with --configuration.`,
    );

  const usual = resolve(project, configured.binaryPath);
  const app = own.binary ?? usual;
  const build = `\`npx detox build --configuration ${name}\` in ${project}`;
  if (!app.endsWith(EXTENSIONS[platform]))
    throw new UsageError(`${app} is not an ${EXTENSIONS[platform]}, which the ${platform} target installs. Name one.`);
  if (!existsSync(app)) throw new UsageError(`There is no app at ${app}. Correct the path, or run ${build}.`);

  const bundleId = own.bundleId ?? configured.bundleId;
  // It ends up in the device's shell.
  if (bundleId !== undefined && !/^\w[\w.-]*$/.test(bundleId))
    throw new UsageError(`"${bundleId}" is not a bundle id. Give one such as com.example.app.`);
  const chosen = { bundleId, reversePorts: configured.reversePorts };
  if (platform === 'ios') return { ...chosen, binaries: { app } };

  const usualTests = configured.testBinaryPath ? [resolve(project, configured.testBinaryPath)] : testApksOf(usual);
  const tests = own.testBinary ? [own.testBinary] : [...(app === usual ? [] : testApksOf(app)), ...usualTests];
  const test = tests.find((file) => existsSync(file));
  if (test) return { ...chosen, binaries: { app, test } };
  throw new UsageError(
    `Detox needs a test APK, and there is none at ${[...new Set(tests)].join(' or ')}. Run ${build}.`,
  );
}

/** Beside the app, or where Gradle writes it. */
function testApksOf(apk: string): string[] {
  const beside = apk.replace(/\.apk$/, '-androidTest.apk');
  return [beside, beside.replace(/^(.*([\\/])apk[\\/])/, '$1androidTest$2')];
}
