import { StyleSheet, Text, View } from 'react-native';
import { usePrices } from './store';

export function Header({ coins }) {
  const prices = usePrices();
  const risers = coins.filter((coin) => prices[coin.id] > coin.price).length;
  return (
    <View style={styles.header}>
      <Text style={styles.title}>Markets</Text>
      <Text style={styles.detail}>{`${risers} of ${coins.length} up`}</Text>
    </View>
  );
}

const styles = StyleSheet.create({
  header: { height: 96, padding: 16 },
  title: { fontSize: 24, fontWeight: '700' },
  detail: { fontSize: 13, color: '#5b6578' },
});
