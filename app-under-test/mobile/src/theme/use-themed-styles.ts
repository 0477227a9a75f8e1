import { useStyles } from 'cv-bench/react';
import type { Theme } from './theme';
import { useTheme } from './ThemeProvider';

export function useThemedStyles<Styles>(createStyles: (theme: Theme) => Styles): Styles {
  return useStyles(createStyles, useTheme());
}
