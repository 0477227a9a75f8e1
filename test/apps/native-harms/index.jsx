// The base of the edits in test/native-js-verdicts.test.ts, with one component for each.
import { FlashList } from '@shopify/flash-list';
import { Component, createContext, use, useEffect, useState } from 'react';
import { AppRegistry, Text, View } from 'react-native';

const BROKEN = false;

function useTicks() {
  const [n, setN] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setN((before) => before + 1), 100);
    return () => clearInterval(timer);
  }, []);
  return n;
}

class Boundary extends Component {
  state = {};
  static getDerivedStateFromError = (error) => ({ error });
  render() {
    return this.state.error ? <Text>Something went wrong</Text> : this.props.children;
  }
}

function Quotes() {
  const n = useTicks();
  if (BROKEN && n > 7) throw new TypeError('price is undefined');
  return Array.from({ length: 30 }, (_, row) => <Text key={row}>{n + row}</Text>);
}

const Prices = () => (
  <Boundary>
    <Quotes />
  </Boundary>
);

function Card({ id }) {
  return (
    <View style={{ height: 120 }}>
      <Text>Post {id}</Text>
      <Text>body</Text>
    </View>
  );
}

const posts = Array.from({ length: 300 }, (_, id) => ({ id }));
const renderItem = ({ item }) => <Card id={item.id} />;
const Posts = () => <FlashList data={posts} renderItem={renderItem} />;

const log = [];

function Logged() {
  const n = useTicks();
  log.length = 0;
  return <Text>{n}</Text>;
}

const Tick = createContext(0);
const Ticking = ({ children }) => <Tick value={useTicks()}>{children}</Tick>;

function useTick(isOn) {
  return isOn ? use(Tick) : 0;
}

function useStatus(isLive) {
  const tick = useTick(isLive);
  return isLive && tick > 100 ? 'over' : 'fine';
}

const Status = () => <Text>{useStatus(false)}</Text>;
const statuses = Array.from({ length: 100 }, (_, id) => <Status key={id} />);
const Statuses = () => <Ticking>{statuses}</Ticking>;

for (const [name, component] of Object.entries({ Prices, Posts, Logged, Statuses }))
  AppRegistry.registerComponent(name, () => component);
