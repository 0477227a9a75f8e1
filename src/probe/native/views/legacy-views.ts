const PLATFORM_FLAGS = ['ViewManagerNames', 'LazyViewManagersEnabled'];

/** What `requireNativeComponent` learns of a view with no generated config: that it is a plain one. */
export function legacyViewConfigs(): object {
  const plainView = (): object => ({ NativeProps: { testID: 'String', onLayout: 'boolean' }, Commands: {} });
  const configs = new Proxy<Record<string, object>>(
    {},
    {
      get: (known, name) =>
        typeof name === 'string' && /^[A-Z]/.test(name) && !PLATFORM_FLAGS.includes(name)
          ? (known[name] ??= plainView())
          : undefined,
    },
  );
  return { RN$LegacyInterop_UIManager_getConstants: () => configs };
}
