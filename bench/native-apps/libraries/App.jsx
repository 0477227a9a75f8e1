import './global.css';
import { NavigationContainer } from '@react-navigation/native';
import { createNativeStackNavigator } from '@react-navigation/native-stack';
import * as Sentry from '@sentry/react-native';
import { useState } from 'react';
import { Button, Text } from 'react-native';
import { GestureHandlerRootView } from 'react-native-gesture-handler';
import { KeyboardProvider } from 'react-native-keyboard-controller';
import { Drawing } from './Drawing';
import { Motion } from './Motion';
import { Services } from './Services';
import { Themed } from './themed/Themed';

Sentry.init({ dsn: 'http://key@127.0.0.1:9/1', tracesSampleRate: 1 });

const Stack = createNativeStackNavigator();

function Home({ navigation }) {
  const [transitions, setTransitions] = useState(0);
  useState(() => navigation.addListener('transitionEnd', () => setTransitions((count) => count + 1)));
  return (
    <>
      <Services />
      <Drawing />
      <Themed />
      <Text>transitions {transitions > 0 ? 'end' : 'never end'}</Text>
      <Button title="Go on" onPress={() => navigation.navigate('Motion')} />
    </>
  );
}

export default Sentry.wrap(function App() {
  return (
    <GestureHandlerRootView>
      <KeyboardProvider>
        <NavigationContainer>
          <Stack.Navigator>
            <Stack.Screen name="Home" component={Home} />
            <Stack.Screen name="Motion" component={Motion} />
          </Stack.Navigator>
        </NavigationContainer>
      </KeyboardProvider>
    </GestureHandlerRootView>
  );
});
