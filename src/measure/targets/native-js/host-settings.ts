import { existsSync } from 'node:fs';
import { compileFunction } from 'node:vm';
import { messageOf, UsageError } from '../../../core/errors.js';
import { readText } from '../../../core/input/read-text.js';
import { LIMITS } from '../../../core/limits.js';
import type { Native, StandInSetting } from '../../../core/scenario/native.js';
import type { Platform } from '../../../core/targets.js';
import type { HostSettings } from '../../../probe/native/owner.js';
import type { Scenario } from '../../../project/scenario/schema.js';

/** What the scenario says of the host. */
export function hostSettings(scenario: Scenario, native: Native, platform: Platform): HostSettings {
  const { viewport, colorScheme, storage, app } = scenario;
  return {
    platform,
    viewport,
    colorScheme,
    storage,
    launchUrl: withQuery(native.launchUrl, app.query ?? {}),
    standIns: loaded('standIns', native.standIns),
    viewStandIns: loaded('viewStandIns', native.viewStandIns),
  };
}

function withQuery(launchUrl: string | undefined, query: Record<string, string>): string | null {
  if (launchUrl === undefined && Object.keys(query).length === 0) return null;
  const url = new URL(launchUrl ?? 'app://');
  for (const [name, value] of Object.entries(query)) url.searchParams.set(name, value);
  return url.href;
}

function loaded<T extends StandInSetting>(key: string, settings: Record<string, T> = {}): Record<string, T | string> {
  const read = (name: string, file: string): string => {
    if (existsSync(file)) return parsed(file, readText(file, LIMITS.definitionBytes));
    throw new UsageError(`The stand-in file ${file} does not exist. Correct app.native.${key}.${name}.`);
  };
  return Object.fromEntries(
    Object.entries(settings).map(([name, each]) => [name, typeof each === 'string' ? read(name, each) : each]),
  );
}

function parsed(file: string, source: string): string {
  try {
    compileFunction(source, ['module', 'exports'], { filename: file });
    return source;
  } catch (error) {
    const where = (error instanceof Error && /^.*:\d+$/m.exec(error.stack ?? '')?.[0]) || file;
    throw new UsageError(
      `${where}: ${messageOf(error)}. A stand-in is CommonJS: it sets module.exports, and imports nothing.`,
    );
  }
}
