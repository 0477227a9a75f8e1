import { createContext, useContext, type PropsWithChildren, type ReactElement } from 'react';
import { useColorScheme } from 'react-native';
import { getTheme, type Theme } from './theme';

const ThemeContext = createContext(getTheme(false));

// One appearance listener for the app, where useColorScheme in each component would add several per row.
export function ThemeProvider({ children }: PropsWithChildren): ReactElement {
  return <ThemeContext value={getTheme(useColorScheme() === 'dark')}>{children}</ThemeContext>;
}

export function useTheme(): Theme {
  return useContext(ThemeContext);
}
