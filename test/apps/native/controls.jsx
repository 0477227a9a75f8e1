// What the platform draws by itself: alerts, native tabs and the headers of a native stack.
import { NavigationContainer } from '@react-navigation/native';
import { createNativeStackNavigator } from '@react-navigation/native-stack';
import { useEffect, useState } from 'react';
import { ActionSheetIOS, Alert, Text } from 'react-native';
import { Tabs } from 'react-native-screens';

export function Alerts() {
  const [answer, setAnswer] = useState('nothing');
  const buttons = ['Delete', 'Delete all'].map((text) => ({ text, onPress: () => setAnswer(text) }));
  const options = ['Copy', 'Share'];
  return (
    <>
      <Text onPress={() => Alert.alert('Delete this coin?', 'It will be gone.', buttons)}>Ask</Text>
      <Text onPress={() => ActionSheetIOS.showActionSheetWithOptions({ options }, (at) => setAnswer(options[at]))}>
        More
      </Text>
      <Text>{`Answered ${answer}`}</Text>
    </>
  );
}

export function NativeTabs() {
  const [request, setRequest] = useState({ selectedScreenKey: 'Coins', baseProvenance: 0 });
  const choose = ({ nativeEvent: { selectedScreenKey, provenance } }) =>
    setRequest({ selectedScreenKey, baseProvenance: provenance });
  return (
    <Tabs.Host navStateRequest={request} onTabSelected={choose}>
      {['Coins', 'News'].map((name) => (
        <Tabs.Screen key={name} screenKey={name} title={name}>
          <Text>{`All ${name.toLowerCase()} of today`}</Text>
        </Tabs.Screen>
      ))}
    </Tabs.Host>
  );
}

const Stack = createNativeStackNavigator();
const LINKING = { prefixes: ['demo://'], config: { screens: { Home: '', Detail: 'detail', '+not-found': 'lost' } } };

function Home({ navigation }) {
  useEffect(() => navigation.preload('Detail'), [navigation]);
  return <Text>The list</Text>;
}

const Detail = () => <Text>The coin. Back it up.</Text>;

function headerOf({ navigation }) {
  const onPress = () => navigation.navigate('Detail');
  return {
    headerRight: () => <Text onPress={onPress}>Open</Text>,
    unstable_headerLeftItems: () => [{ type: 'button', label: 'Jump', onPress }],
  };
}

export function Stacked() {
  // As while fonts load.
  const [isLoaded, setLoaded] = useState(false);
  useEffect(() => void setTimeout(() => setLoaded(true), 300), []);
  if (!isLoaded) return null;
  return (
    <NavigationContainer linking={LINKING}>
      <Stack.Navigator>
        <Stack.Screen name="Home" component={Home} options={headerOf} />
        <Stack.Screen name="Detail" component={Detail} />
        <Stack.Screen name="+not-found" component={Detail} />
      </Stack.Navigator>
    </NavigationContainer>
  );
}
