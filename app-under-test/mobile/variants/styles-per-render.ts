import type { Variant } from '../src/parts/parts';
import type { Theme } from '../src/theme/theme';
import { useTheme } from '../src/theme/ThemeProvider';

function useFreshStyles<Styles>(createStyles: (theme: Theme) => Styles): Styles {
  return createStyles(useTheme());
}

/** Each render of each component calls StyleSheet.create. */
export const stylesPerRender: Variant = { useStyles: useFreshStyles };
