import { memo, useEffect, useState } from 'react';
import { FlatList, Text, View } from 'react-native';

const COINS = Array.from({ length: 400 }, (_, id) => ({ id, name: `Coin ${id}` }));
const ROW = { height: 50, padding: 12, flexDirection: 'row', justifyContent: 'space-between' };

const Row = memo(function Row({ name, price, style }) {
  return (
    <View style={style}>
      <Text>{name}</Text>
      <Text>{price.toFixed(2)}</Text>
    </View>
  );
});

export default function Prices() {
  const [tick, setTick] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setTick((last) => last + 1), 200);
    return () => clearInterval(timer);
  }, []);
  const priceOf = ({ id }) => id + Math.floor((tick + id) / 20);
  const renderItem = ({ item }) => <Row name={item.name} price={priceOf(item)} style={ROW} />;
  return <FlatList testID="prices" data={COINS} renderItem={renderItem} />;
}
