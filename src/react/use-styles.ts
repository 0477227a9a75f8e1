import { useMemo } from 'react';

// useMemo alone would build a copy for every row of a list, so the latest result is shared between instances.
const latest = new WeakMap<object, { theme: unknown; styles: unknown }>();

/**
 * Calls `createStyles` once per theme, however many components ask.
 * Both are compared by identity: declare the factory and the themes at module level.
 */
export function useStyles<Theme, Styles>(createStyles: (theme: Theme) => Styles, theme: Theme): Styles {
  return useMemo(() => {
    const cached = latest.get(createStyles);
    if (cached && Object.is(cached.theme, theme)) return cached.styles as Styles;
    const styles = createStyles(theme);
    latest.set(createStyles, { theme, styles });
    return styles;
  }, [createStyles, theme]);
}
