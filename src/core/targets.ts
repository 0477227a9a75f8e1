import { UsageError } from './errors.js';
import { suggest } from './input/suggest.js';

/** Every target, and its kind. Code elsewhere asks for the kind, and never compares a name. */
const TARGETS = { web: 'browser', 'native-js': 'bundle', android: 'device', ios: 'device' } as const;

export type TargetId = keyof typeof TARGETS;
export type TargetKind = (typeof TARGETS)[TargetId];
export const TARGET_IDS = Object.keys(TARGETS);

export const PLATFORMS = ['android', 'ios'] as const;
export type Platform = (typeof PLATFORMS)[number];

/** What times a native bundle. */
export const ENGINES = ['v8', 'hermes'] as const;
export type Engine = (typeof ENGINES)[number];

const KINDS = new Map<string, TargetKind>(Object.entries(TARGETS));

export function kindOf(target: string): TargetKind {
  const kind = KINDS.get(target);
  if (!kind) throw new UsageError(`There is no target "${target}".${suggest(target, TARGET_IDS)}`);
  return kind;
}

/** It takes any name, since an imported run has its tool for a target. */
export function isBrowser(target: string): boolean {
  return KINDS.get(target) === 'browser';
}

/** A bundle runs with no screen, so it has no frames to time. */
export function canRunLive(target: string): boolean {
  return KINDS.get(target) !== 'bundle';
}

interface Builds {
  app: Partial<Record<'native' | 'dir' | 'url' | 'start', unknown>>;
}

/** The target that was asked for. Otherwise apps with a native bundle and no web build run on `native-js`. */
export function chooseTarget(asked: string | undefined, scenarios: Builds[]): string {
  const isNativeOnly = ({ app }: Builds): boolean =>
    app.native !== undefined && (app.dir ?? app.url ?? app.start) === undefined;
  return asked ?? (scenarios.length > 0 && scenarios.every(isNativeOnly) ? 'native-js' : 'web');
}

/** For the commands that set an app up, which a device does not have. */
export function setUpKindOf(target: string, command: string): Exclude<TargetKind, 'device'> {
  const kind = kindOf(target);
  if (kind !== 'device') return kind;
  throw new UsageError(
    `\`${command}\` works with the web and native-js targets. For a device, see "Measure on a device" in the manual.`,
  );
}
