import type { Version } from '../installed/architecture.js';

/** From this minor version on, a flag that the host does not answer keeps its default, with no error. */
const QUIET_SINCE = 79;
const FLAG = /createNativeFlagGetter\)?\(\s*['"](\w+)['"],\s*(true|false|-?[\d.]+)/g;
/** An app on the New Architecture turns these on as it starts. */
const TURNED_ON =
  /^(enable(Microtasks|Bridgeless|FabricRenderer$)|useModernRuntimeScheduler|useTurboModule|useFabricInterop|useNativeViewConfigs|batchRenderingUpdates)/;

/** The native feature flags of an older React Native, from the defaults in its bundle. */
export function featureFlags(source: string, version: Version | undefined): Record<string, boolean | number> {
  // A release bundle need not say which version it is.
  const complains = version
    ? version.major === 0 && version.minor < QUIET_SINCE
    : /\blogUnavailableNativeModuleError\b/.test(source);
  if (!complains) return {};
  const flags = [...source.matchAll(FLAG)].map(([, name = '', usual]) => [
    name,
    TURNED_ON.test(name) || usual === 'true' || Number(usual) || false,
  ]);
  return Object.fromEntries(flags) as Record<string, boolean | number>;
}
