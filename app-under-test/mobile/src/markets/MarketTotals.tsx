import type { ReactElement } from 'react';
import { StyleSheet, View } from 'react-native';
import { useCoins } from '../api/coins';
import { formatShortAmount } from '../format/amount';
import { Stat } from '../ui/Stat';

export function MarketTotals(): ReactElement {
  const coins = useCoins().data ?? [];
  const marketCap = coins.reduce((total, coin) => total + coin.marketCap, 0);
  const volume = coins.reduce((total, coin) => total + coin.volume24h, 0);
  const gainers = coins.filter((coin) => coin.change24h > 0).length;

  return (
    <View testID="summary-details" style={styles.totals}>
      <Stat label="Total value" value={formatShortAmount(marketCap)} />
      <Stat label="24h volume" value={formatShortAmount(volume)} />
      <Stat label="Gainers" value={`${gainers} of ${coins.length}`} />
    </View>
  );
}

const styles = StyleSheet.create({
  totals: { flexDirection: 'row', paddingHorizontal: 14, paddingBottom: 14 },
});
