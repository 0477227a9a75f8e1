import { DarkTheme, DefaultTheme, NavigationContainer, type LinkingOptions } from '@react-navigation/native';
import { createNativeStackNavigator } from '@react-navigation/native-stack';
import type { ReactElement } from 'react';
import { CoinScreen } from '../coin/CoinScreen';
import { MarketsScreen } from '../markets/MarketsScreen';
import { parts } from '../parts/parts';
import type { Theme } from '../theme/theme';
import type { Routes } from './routes';

const Stack = createNativeStackNavigator<Routes>();

const linking: LinkingOptions<Routes> = {
  prefixes: ['cvbench://'],
  config: { initialRouteName: 'Markets', screens: { Markets: '', Coin: 'coin/:id' } },
};

export function Navigator(): ReactElement {
  const theme = parts.useStyles(createNavigationTheme);
  return (
    <NavigationContainer linking={linking} theme={theme}>
      <Stack.Navigator>
        <Stack.Screen name="Markets" component={MarketsScreen} options={{ headerShown: false }} />
        <Stack.Screen name="Coin" component={CoinScreen} options={{ title: 'Coin', headerShadowVisible: false }} />
      </Stack.Navigator>
    </NavigationContainer>
  );
}

function createNavigationTheme({ isDark, accent, background, text, border }: Theme) {
  const base = isDark ? DarkTheme : DefaultTheme;
  return { ...base, colors: { ...base.colors, primary: accent, background, card: background, text, border } };
}
