import { useCallback, useDeferredValue, useState, type ReactElement } from 'react';
import { StyleSheet, Text, View } from 'react-native';
import Animated from 'react-native-reanimated';
import { SafeAreaView } from 'react-native-safe-area-context';
import { useCoins } from '../api/coins';
import { formatAmount } from '../format/amount';
import type { ScreenProps } from '../navigation/routes';
import { parts } from '../parts/parts';
import { useScreenMonitor } from '../telemetry/use-screen-monitor';
import type { Theme } from '../theme/theme';
import { CoinsPlaceholder } from '../ui/CoinsPlaceholder';
import { ConnectionPill } from '../ui/ConnectionPill';
import { LEADERS, useLeadersValue } from './use-leaders-value';

/** Renders on most flushes, for its live headline. The list below stays put because its props are stable. */
export function MarketsScreen({ navigation }: ScreenProps<'Markets'>): ReactElement {
  useScreenMonitor('Markets');
  const styles = parts.useStyles(createStyles);
  const { data: coins, error, refetch } = useCoins();
  const leadersValue = useLeadersValue(coins);
  const [query, setQuery] = useState('');
  // The keystroke is drawn first, and the filtered list follows.
  const listQuery = useDeferredValue(query);
  const { onScroll, shadowStyle } = parts.useScrollShadow();
  const openCoin = useCallback((id: string) => navigation.navigate('Coin', { id }), [navigation]);

  return (
    <SafeAreaView style={styles.screen}>
      <View style={styles.header}>
        <View style={styles.titleRow}>
          <Text role="heading" style={styles.title}>
            Markets
          </Text>
          <ConnectionPill />
        </View>
        <Text style={styles.headline}>
          {`Top ${LEADERS} combined  ${leadersValue === undefined ? '…' : formatAmount(leadersValue)}`}
        </Text>
        <parts.SearchField query={query} onChange={setQuery} />
      </View>
      <Animated.View style={[styles.shadow, shadowStyle]} />
      {coins ? (
        <parts.MarketList coins={coins} query={listQuery} onOpenCoin={openCoin} onScroll={onScroll} />
      ) : (
        <CoinsPlaceholder error={error} onRetry={() => void refetch()} />
      )}
    </SafeAreaView>
  );
}

const createStyles = (theme: Theme) =>
  StyleSheet.create({
    screen: { flex: 1, backgroundColor: theme.background },
    header: { paddingHorizontal: 16, paddingTop: 16, paddingBottom: 11 },
    titleRow: { flexDirection: 'row', alignItems: 'center', justifyContent: 'space-between' },
    title: { fontSize: 30, fontWeight: '800', letterSpacing: -0.5, color: theme.text },
    headline: {
      marginTop: 2,
      marginBottom: 14,
      fontSize: 14,
      fontVariant: ['tabular-nums'],
      color: theme.textSecondary,
    },
    shadow: { height: 1, backgroundColor: theme.border },
  });
