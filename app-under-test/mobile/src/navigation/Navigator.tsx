import { DarkTheme, DefaultTheme, NavigationContainer, type LinkingOptions } from '@react-navigation/native';
import { createNativeStackNavigator, type NativeStackNavigationOptions } from '@react-navigation/native-stack';
import type { ReactElement } from 'react';
import { Platform } from 'react-native';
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

const coinOptions: NativeStackNavigationOptions = {
  title: 'Coin',
  headerShadowVisible: false,
  // On the web a card hides the screen below with display: none. FlashList then measures its rows as 0 px high and
  // mounts all of them. Under this presentation the list keeps its size, and contentStyle covers it.
  presentation: Platform.OS === 'web' ? 'transparentModal' : 'card',
};

export function Navigator(): ReactElement {
  const theme = parts.useStyles(createNavigationTheme);
  return (
    <NavigationContainer linking={linking} theme={theme}>
      <Stack.Navigator screenOptions={{ contentStyle: { backgroundColor: theme.colors.background } }}>
        <Stack.Screen name="Markets" component={MarketsScreen} options={{ headerShown: false }} />
        <Stack.Screen name="Coin" component={CoinScreen} options={coinOptions} />
      </Stack.Navigator>
    </NavigationContainer>
  );
}

function createNavigationTheme({ isDark, accent, background, text, border }: Theme) {
  const base = isDark ? DarkTheme : DefaultTheme;
  return { ...base, colors: { ...base.colors, primary: accent, background, card: background, text, border } };
}
