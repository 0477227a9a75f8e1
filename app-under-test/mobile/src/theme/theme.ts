export interface Theme {
  isDark: boolean;
  background: string;
  card: string;
  border: string;
  text: string;
  textSecondary: string;
  accent: string;
  onAccent: string;
  positive: string;
  negative: string;
  warning: string;
}

const light: Theme = {
  isDark: false,
  background: '#ffffff',
  card: '#f3f5f9',
  border: '#e2e6ee',
  text: '#111726',
  textSecondary: '#5d677c',
  accent: '#3b55e6',
  onAccent: '#ffffff',
  positive: '#087f55',
  negative: '#d02c43',
  warning: '#a86400',
};

const dark: Theme = {
  isDark: true,
  background: '#0b0e16',
  card: '#161b28',
  border: '#242b3c',
  text: '#eef1f8',
  textSecondary: '#929cb2',
  accent: '#8b9dff',
  onAccent: '#0b0e16',
  positive: '#35d399',
  negative: '#ff6b7f',
  warning: '#f5b544',
};

/** Always the same two objects, so a theme can key a cache. */
export function getTheme(isDark: boolean): Theme {
  return isDark ? dark : light;
}
