import type { ReactElement } from 'react';
import { ScrollView, StyleSheet, Text, View, useWindowDimensions } from 'react-native';
import { useSafeAreaInsets } from 'react-native-safe-area-context';
import type { Coin } from '../api/coins';
import { formatShortAmount } from '../format/amount';
import { parts } from '../parts/parts';
import { useQuote } from '../prices/use-quote';
import type { Theme } from '../theme/theme';
import { useTheme } from '../theme/ThemeProvider';
import { CoinBadge } from '../ui/CoinBadge';
import { Sparkline } from '../ui/Sparkline';
import { Stat } from '../ui/Stat';

const PADDING = 16;

export function CoinDetail({ coin, rank }: { coin: Coin; rank: number }): ReactElement {
  const styles = parts.useStyles(createStyles);
  const theme = useTheme();
  const insets = useSafeAreaInsets();
  const chartWidth = useWindowDimensions().width - 4 * PADDING;
  const { price, change, trend } = useQuote(coin.id, coin.price, coin.change24h);
  const colour = change < 0 ? theme.negative : theme.positive;

  return (
    <ScrollView
      testID="coin-detail"
      contentContainerStyle={[styles.content, { paddingBottom: PADDING + insets.bottom }]}
    >
      <View style={styles.row}>
        <CoinBadge symbol={coin.symbol} />
        <Text style={styles.caption}>{`${coin.symbol} · Rank ${rank}`}</Text>
      </View>
      <View>
        <Text style={styles.price}>{parts.formatPrice(price)}</Text>
        <Text style={[styles.change, { color: colour }]}>{`${parts.formatChange(change)} in 24h`}</Text>
      </View>
      <View style={styles.card}>
        <Text style={styles.caption}>Latest prices</Text>
        <Sparkline prices={trend} width={chartWidth} height={200} colour={colour} />
        <View style={styles.row}>
          <Stat label="Low" value={parts.formatPrice(Math.min(...trend))} />
          <Stat label="High" value={parts.formatPrice(Math.max(...trend))} />
        </View>
      </View>
      <View style={[styles.card, styles.row]}>
        <Stat label="Market cap" value={formatShortAmount((coin.marketCap / coin.price) * price)} />
        <Stat label="24h volume" value={formatShortAmount(coin.volume24h)} />
      </View>
    </ScrollView>
  );
}

const createStyles = (theme: Theme) =>
  StyleSheet.create({
    content: { gap: 16, padding: PADDING },
    row: { flexDirection: 'row', alignItems: 'center', gap: 12 },
    caption: { fontSize: 14, fontWeight: '600', color: theme.textSecondary },
    price: { fontSize: 38, fontWeight: '800', letterSpacing: -0.5, fontVariant: ['tabular-nums'], color: theme.text },
    change: { marginTop: 2, fontSize: 16, fontWeight: '600', fontVariant: ['tabular-nums'] },
    card: { gap: 16, padding: PADDING, borderRadius: 16, backgroundColor: theme.card },
  });
