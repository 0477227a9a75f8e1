import { createContext, useContext, type Context } from 'react';
import type { Settings } from './settings';

export const SettingsContext: Context<Settings | undefined> = createContext<Settings | undefined>(undefined);

export function useSettings(): Settings {
  const settings = useContext(SettingsContext);
  if (!settings) throw new Error('useSettings was called outside <App>.');
  return settings;
}
