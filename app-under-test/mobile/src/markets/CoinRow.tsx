import { useRecyclingState } from '@shopify/flash-list';
import { memo, type MemoExoticComponent, type ReactElement } from 'react';
import { Pressable, StyleSheet, Text, View, type StyleProp, type ViewStyle } from 'react-native';
import type { Coin } from '../api/coins';
import { parts } from '../parts/parts';
import type { Theme } from '../theme/theme';
import { CoinBadge } from '../ui/CoinBadge';
import { CoinExpansion } from './CoinExpansion';
import { LiveQuote } from './LiveQuote';

/** The coin's fields are passed one by one, so the memo holds when a refetch rebuilds the objects. */
interface CoinRowProps extends Coin {
  onOpen: (coinId: string) => void;
  style: StyleProp<ViewStyle>;
}

export const CoinRow: MemoExoticComponent<(props: CoinRowProps) => ReactElement> = memo(function CoinRow(
  props: CoinRowProps,
) {
  const { id, symbol, name, price, change24h, marketCap, volume24h, onOpen, style } = props;
  const styles = parts.useStyles(createStyles);
  // With useState, the next coin to be given this row would appear expanded.
  const [expanded, setExpanded] = useRecyclingState(false, [id]);

  return (
    <View style={style}>
      <Pressable
        testID={`coin-row-${id}`}
        role="button"
        aria-expanded={expanded}
        onPress={() => setExpanded(!expanded)}
        style={styles.row}
      >
        <CoinBadge symbol={symbol} />
        <View style={styles.names}>
          <Text numberOfLines={1} style={styles.name}>
            {name}
          </Text>
          <Text style={styles.symbol}>{symbol}</Text>
        </View>
        <LiveQuote coinId={id} listedPrice={price} listedChangePercent={change24h} />
      </Pressable>
      {expanded ? (
        <CoinExpansion coinId={id} name={name} marketCap={marketCap} volume24h={volume24h} onOpen={onOpen} />
      ) : null}
    </View>
  );
});

const createStyles = (theme: Theme) =>
  StyleSheet.create({
    row: { minHeight: 64, flexDirection: 'row', alignItems: 'center' },
    names: { flex: 1, gap: 3, marginLeft: 12, marginRight: 8 },
    name: { fontSize: 15, fontWeight: '600', textAlign: 'left', color: theme.text },
    symbol: { fontSize: 13, textAlign: 'left', color: theme.textSecondary },
  });
