import type { ReactElement } from 'react';
import { StyleSheet, View } from 'react-native';
import { formatShortAmount } from '../format/amount';
import { parts } from '../parts/parts';
import type { Theme } from '../theme/theme';
import { ActionButton } from '../ui/ActionButton';
import { Stat } from '../ui/Stat';

interface CoinExpansionProps {
  coinId: string;
  name: string;
  marketCap: number;
  volume24h: number;
  onOpen: (coinId: string) => void;
}

export function CoinExpansion({ coinId, name, marketCap, volume24h, onOpen }: CoinExpansionProps): ReactElement {
  const styles = parts.useStyles(createStyles);
  return (
    <View testID={`coin-expanded-${coinId}`} style={styles.card}>
      <View style={styles.stats}>
        <Stat label="Market cap" value={formatShortAmount(marketCap)} />
        <Stat label="Traded in 24h" value={formatShortAmount(volume24h)} />
      </View>
      <ActionButton testID={`coin-open-${coinId}`} label={`More about ${name}`} onPress={() => onOpen(coinId)} />
    </View>
  );
}

const createStyles = (theme: Theme) =>
  StyleSheet.create({
    card: { gap: 14, marginBottom: 8, padding: 14, borderRadius: 16, backgroundColor: theme.card },
    stats: { flexDirection: 'row' },
  });
