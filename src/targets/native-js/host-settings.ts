import { existsSync, readFileSync } from 'node:fs';
import { UsageError } from '../../errors.js';
import type { HostSettings } from '../../probe/native/owner.js';
import type { Native, StandInSetting } from '../../scenario/native.js';
import type { Scenario } from '../../scenario/schema.js';
import type { Platform } from '../platform.js';

export function hostSettings(scenario: Scenario, native: Native, platform: Platform): HostSettings {
  const { viewport, colorScheme, app } = scenario;
  const standIns = Object.entries(native.standIns ?? {}).map(
    ([name, setting]) => [name, loaded(name, setting)] as const,
  );
  const launchUrl = withQuery(native.launchUrl, app.query ?? {});
  return { platform, viewport, colorScheme, launchUrl, standIns: Object.fromEntries(standIns) };
}

function withQuery(launchUrl: string | undefined, query: Record<string, string>): string | null {
  if (launchUrl === undefined && Object.keys(query).length === 0) return null;
  const url = new URL(launchUrl ?? 'app://');
  for (const [name, value] of Object.entries(query)) url.searchParams.set(name, value);
  return url.href;
}

function loaded(name: string, setting: StandInSetting): StandInSetting {
  if (typeof setting !== 'string') return setting;
  if (existsSync(setting)) return readFileSync(setting, 'utf8');
  throw new UsageError(`The stand-in file ${setting} does not exist. Correct app.native.standIns.${name}.`);
}
