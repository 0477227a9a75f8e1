import { QueryClient, QueryClientProvider } from '@tanstack/react-query';
import { StatusBar } from 'expo-status-bar';
import type { ReactElement } from 'react';
import { SafeAreaProvider, initialWindowMetrics } from 'react-native-safe-area-context';
import type { Settings } from './launch/settings';
import { SettingsContext } from './launch/use-settings';
import { Navigator } from './navigation/Navigator';
import { parts } from './parts/parts';
import { ThemeProvider } from './theme/ThemeProvider';

// Prices arrive over the socket, so what REST gives goes stale slowly.
const queryClient = new QueryClient({ defaultOptions: { queries: { staleTime: 5 * 60_000 } } });

export function App({ settings }: { settings: Settings }): ReactElement {
  return (
    <SettingsContext value={settings}>
      <QueryClientProvider client={queryClient}>
        <SafeAreaProvider initialMetrics={initialWindowMetrics}>
          <ThemeProvider>
            <parts.PriceFeed>
              <Navigator />
            </parts.PriceFeed>
          </ThemeProvider>
          <StatusBar style="auto" />
        </SafeAreaProvider>
      </QueryClientProvider>
    </SettingsContext>
  );
}
