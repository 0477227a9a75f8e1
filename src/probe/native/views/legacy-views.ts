/** Libraries ask for these as if they were views, to learn what the UI manager can do. */
const NO_VIEWS = /^(ViewManagerNames$|LazyViewManagersEnabled$|[^A-Z])/;

/** What `requireNativeComponent` learns of a view with no generated config: that it is a plain one. */
export function legacyViewConfigs(): object {
  // React Native sends a command by what this gives for its name.
  const Commands = new Proxy({}, { get: (_, name) => (typeof name === 'string' ? name : undefined) });
  const plainView = (): object => ({ NativeProps: { testID: 'String', onLayout: 'boolean' }, Commands, Constants: {} });
  const configs = new Proxy<Record<string, object>>(
    {},
    {
      get: (known, name) =>
        typeof name === 'string' && !NO_VIEWS.test(name) ? (known[name] ??= plainView()) : undefined,
    },
  );
  return {
    RN$LegacyInterop_UIManager_getConstants: () => configs,
    RN$LegacyInterop_UIManager_getConstantsForViewManager: (name: string) => configs[name] ?? null,
    RN$LegacyInterop_UIManager_getDefaultEventTypes: () => ({}),
  };
}
