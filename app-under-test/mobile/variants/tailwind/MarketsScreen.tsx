import './utilities.css';
import { useCallback, useDeferredValue, useState, type ReactElement } from 'react';
import { Text, View } from 'react-native';
import Animated from 'react-native-reanimated';
import { SafeAreaView } from 'react-native-safe-area-context';
import { useCoins } from '../../src/api/coins';
import { formatAmount } from '../../src/format/amount';
import type { ScreenProps } from '../../src/navigation/routes';
import { parts } from '../../src/parts/parts';
import { useScreenMonitor } from '../../src/telemetry/use-screen-monitor';
import { CoinsPlaceholder } from '../../src/ui/CoinsPlaceholder';
import { ConnectionPill } from '../../src/ui/ConnectionPill';
import { LEADERS, useLeadersValue } from '../../src/markets/use-leaders-value';

/** Renders on most flushes, for its live headline. The list below stays put because its props are stable. */
export function MarketsScreen({ navigation }: ScreenProps<'Markets'>): ReactElement {
  useScreenMonitor('Markets');
  const { data: coins, error, refetch } = useCoins();
  const leadersValue = useLeadersValue(coins);
  const [query, setQuery] = useState('');
  // The keystroke is drawn first, and the filtered list follows.
  const listQuery = useDeferredValue(query);
  const { onScroll, shadowStyle } = parts.useScrollShadow();
  const openCoin = useCallback((id: string) => navigation.navigate('Coin', { id }), [navigation]);

  return (
    <SafeAreaView className="flex-1 bg-paper-day dark:bg-paper-night">
      <View className="px-4 pb-[11px] pt-4">
        <View className="flex-row items-center justify-between">
          <Text
            role="heading"
            className="text-[30px] font-extrabold tracking-[-0.5px] text-ink-day dark:text-ink-night"
          >
            Markets
          </Text>
          <ConnectionPill />
        </View>
        <Text className="mb-3.5 mt-0.5 text-[14px] text-faint-day dark:text-faint-night">
          {`Top ${LEADERS} combined  ${leadersValue === undefined ? '…' : formatAmount(leadersValue)}`}
        </Text>
        <parts.SearchField query={query} onChange={setQuery} />
      </View>
      <Animated.View style={shadowStyle}>
        <View className="h-[1px] bg-rule-day dark:bg-rule-night" />
      </Animated.View>
      {coins ? (
        <parts.MarketList coins={coins} query={listQuery} onOpenCoin={openCoin} onScroll={onScroll} />
      ) : (
        <CoinsPlaceholder error={error} onRetry={() => void refetch()} />
      )}
    </SafeAreaView>
  );
}
