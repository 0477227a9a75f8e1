interface SettingsManager {
  getConstants?(): { settings?: Record<string, unknown> };
}

interface Modules {
  nativeModuleProxy?: { SettingsManager?: SettingsManager | null };
  __turboModuleProxy?(name: string): SettingsManager | null;
}

/**
 * The link that Detox launched an iOS app with. Detox gives it to the app delegate, which an app with scenes does not ask,
 * but it is a launch argument too, and iOS lists those among the settings. Android has no such module.
 */
export function launchArgument(): string | null {
  const { nativeModuleProxy, __turboModuleProxy: turboModule } = globalThis as Modules;
  const manager = turboModule?.('SettingsManager') ?? nativeModuleProxy?.SettingsManager;
  const url = manager?.getConstants?.()?.settings?.detoxURLOverride;
  return typeof url === 'string' ? url : null;
}
