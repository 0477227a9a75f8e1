import { createContext } from 'react';

export const Settings = createContext({ currency: 'USD' });
Settings.displayName = 'Settings';
