// One component for each behaviour of the native host. A test picks one with app.native.component.
import { Component, useEffect, useState } from 'react';
import {
  Animated,
  AppRegistry,
  FlatList,
  Linking,
  Modal,
  Platform,
  Pressable,
  Switch,
  Text,
  TextInput,
  useColorScheme,
  View,
} from 'react-native';
import * as engines from './engines.jsx';
import * as modules from './modules.jsx';
import * as traffic from './traffic.jsx';
import * as touches from './touches.jsx';
import { Waits } from './waits.jsx';

const rows = Array.from({ length: 500 }, (_, index) => `Row ${index}`);

function List() {
  return <FlatList testID="list" data={rows} renderItem={({ item }) => <Text style={{ height: 50 }}>{item}</Text>} />;
}

function Form() {
  const [name, setName] = useState('');
  const [agreed, setAgreed] = useState(false);
  const [sent, setSent] = useState(false);
  const [size, setSize] = useState('');
  return (
    <View style={{ flex: 1, padding: 20 }}>
      <TextInput testID="name" value={name} onChangeText={setName} />
      <Switch testID="agree" value={agreed} onValueChange={setAgreed} />
      <Pressable onPress={() => setSent(true)}>
        <Text>Send</Text>
      </Pressable>
      <View
        style={{ width: '50%', aspectRatio: 5 }}
        onLayout={({ nativeEvent: { layout } }) => setSize(`${layout.width} by ${layout.height} at ${layout.x}`)}
      />
      <Modal visible={sent}>
        <Text>{`${name} ${agreed ? 'agreed' : 'refused'}, ${size}`}</Text>
      </Modal>
    </View>
  );
}

function Surroundings() {
  const [heard, setHeard] = useState([]);
  useEffect(() => {
    const hear = (text) => setHeard((before) => [...before, text]);
    Linking.getInitialURL().then(async (url) => {
      hear(url);
      const response = await fetch(decodeURIComponent(url.split('api=')[1]), { method: 'POST', body: 'ping' });
      hear(await response.text());
    });
    Linking.addEventListener('url', ({ url }) => hear(url));
    Animated.timing(new Animated.Value(0), { toValue: 1, useNativeDriver: true }).start(() => hear('faded'));
  }, []);
  return <Text>{[Platform.OS, useColorScheme(), ...heard].join(' ')}</Text>;
}

function LaysOut() {
  const [, setHeight] = useState(0);
  const [renders] = useState([]);
  renders.push(1);
  const rows = [10, 20, 30].map((height) => (
    <View key={height} style={{ height }} onLayout={() => setHeight(height)} />
  ));
  return [...rows, <Text key="renders">{`${renders.length} renders`}</Text>];
}

function Counter() {
  const [count, setCount] = useState(0);
  return (
    <View>
      <Text testID="add" onPress={() => setCount(count + 1)}>{`Count ${count}`}</Text>
      {rows.slice(0, count * 3).map((row) => (
        <View key={row} />
      ))}
    </View>
  );
}

function Throws() {
  useEffect(() => {
    setTimeout(function explode() {
      throw new Error('boom');
    }, 100);
  }, []);
  return null;
}

function Broken() {
  throw new Error('no such coin');
}

class Caught extends Component {
  state = { failed: false };
  static getDerivedStateFromError = () => ({ failed: true });
  render() {
    return this.state.failed ? <Text>Sorry</Text> : <Broken />;
  }
}

function Hangs() {
  useEffect(() => {
    const spin = () => Promise.resolve().then(() => void spin());
    setTimeout(spin, 100);
  }, []);
  return null;
}

function Hoards() {
  for (const hoard = []; ;) hoard.push(new Array(100_000).fill(hoard.length));
}

const components = {
  List,
  Form,
  Surroundings,
  LaysOut,
  Counter,
  Throws,
  Caught,
  Hangs,
  Hoards,
  ...engines,
  ...modules,
  ...touches,
  ...traffic,
  Waits,
};
for (const [name, component] of Object.entries(components)) AppRegistry.registerComponent(name, () => component);

// These libraries take long to load, so only their own cases do it.
for (const name of ['Animates', 'AnimatesHard', 'CallsPlain'])
  AppRegistry.registerComponent(name, () => require('./worklets.jsx')[name]);
for (const name of ['Alerts', 'NativeTabs', 'Stacked'])
  AppRegistry.registerComponent(name, () => require('./controls.jsx')[name]);
