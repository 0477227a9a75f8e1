import { useRecyclingState } from '@shopify/flash-list';
import { memo, type MemoExoticComponent, type ReactElement } from 'react';
import { Pressable, Text, View, type StyleProp, type ViewStyle } from 'react-native';
import type { Coin } from '../../src/api/coins';
import { CoinBadge } from '../../src/ui/CoinBadge';
import { CoinExpansion } from '../../src/markets/CoinExpansion';
import { LiveQuote } from '../../src/markets/LiveQuote';

/** The coin's fields are passed one by one, so the memo holds when a refetch rebuilds the objects. */
interface CoinRowProps extends Coin {
  onOpen: (coinId: string) => void;
  style: StyleProp<ViewStyle>;
}

export const CoinRow: MemoExoticComponent<(props: CoinRowProps) => ReactElement> = memo(function CoinRow(
  props: CoinRowProps,
) {
  const { id, symbol, name, price, change24h, marketCap, volume24h, onOpen, style } = props;
  // With useState, the next coin to be given this row would appear expanded.
  const [expanded, setExpanded] = useRecyclingState(false, [id]);

  return (
    <View style={style}>
      <Pressable
        testID={`coin-row-${id}`}
        role="button"
        aria-expanded={expanded}
        onPress={() => setExpanded(!expanded)}
        className="min-h-[64px] flex-row items-center"
      >
        <CoinBadge symbol={symbol} />
        <View className="ml-3 mr-2 flex-1 gap-[3px]">
          <Text numberOfLines={1} className="text-left text-[15px] font-semibold text-ink-day dark:text-ink-night">
            {name}
          </Text>
          <Text className="text-left text-[13px] text-faint-day dark:text-faint-night">{symbol}</Text>
        </View>
        <LiveQuote coinId={id} listedPrice={price} listedChangePercent={change24h} />
      </Pressable>
      {expanded ? (
        <CoinExpansion coinId={id} name={name} marketCap={marketCap} volume24h={volume24h} onOpen={onOpen} />
      ) : null}
    </View>
  );
});
