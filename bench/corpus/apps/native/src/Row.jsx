import { memo } from 'react';
import { Pressable, StyleSheet, Text, View } from 'react-native';
import { formatChange, formatPrice } from './format';
import { usePrice } from './store';

export const Row = memo(function Row({ coin, selected, onSelect }) {
  const price = usePrice(coin.id) ?? coin.price;
  const change = price / coin.price - 1;
  return (
    <Pressable style={[styles.row, selected && styles.selected]} onPress={() => onSelect(coin.id)}>
      <View style={styles.names}>
        <Text style={styles.name}>{coin.name}</Text>
        <Text style={styles.symbol}>{coin.symbol}</Text>
      </View>
      <Text style={styles.price}>{formatPrice(price)}</Text>
      <Text style={change < 0 ? styles.loss : styles.gain}>{formatChange(change)}</Text>
    </Pressable>
  );
});

const styles = StyleSheet.create({
  row: { height: 56, flexDirection: 'row', alignItems: 'center', paddingHorizontal: 16 },
  selected: { backgroundColor: '#eff1fe' },
  names: { flex: 1 },
  name: { fontSize: 15, fontWeight: '600' },
  symbol: { fontSize: 12, color: '#5b6578' },
  price: { fontSize: 15 },
  gain: { width: 72, textAlign: 'right', color: '#067647' },
  loss: { width: 72, textAlign: 'right', color: '#c9283e' },
});
