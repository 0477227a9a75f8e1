import { FlashList } from '@shopify/flash-list';
import { useCallback, useEffect, useState } from 'react';
import { StyleSheet, Text, View } from 'react-native';
import { ErrorBoundary } from './ErrorBoundary';
import { Header } from './Header';
import { Row } from './Row';
import { connect, fetchCoins } from './store';

const keyOf = (coin) => coin.id;

function Markets() {
  const [coins, setCoins] = useState();
  const [selected, setSelected] = useState();

  useEffect(() => {
    fetchCoins().then(setCoins);
    return connect();
  }, []);

  const renderItem = useCallback(
    ({ item }) => <Row coin={item} selected={item.id === selected} onSelect={setSelected} />,
    [selected],
  );

  if (!coins) return <Text>Loading</Text>;
  return (
    <View style={styles.screen}>
      <Header coins={coins} />
      <FlashList testID="list" data={coins} keyExtractor={keyOf} renderItem={renderItem} />
    </View>
  );
}

export function App() {
  return (
    <ErrorBoundary>
      <Markets />
    </ErrorBoundary>
  );
}

const styles = StyleSheet.create({ screen: { flex: 1, backgroundColor: '#ffffff' } });
