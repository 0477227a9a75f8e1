import { Fragment, memo, type ReactElement } from 'react';
import { ScrollView } from 'react-native';
import { NoMatches, scrollOptions } from '../src/markets/list-options';
import { SummaryPanel } from '../src/markets/SummaryPanel';
import { useMarketList, type MarketListProps } from '../src/markets/use-market-list';
import type { Variant } from '../src/parts/parts';

// Memoised as FlashList and FlatList are, so that the lack of virtualisation is the only difference.
const MarketScrollView = memo(function MarketScrollView(props: MarketListProps): ReactElement {
  const { ref, data, renderItem, onScroll } = useMarketList(props);
  return (
    <ScrollView {...scrollOptions} ref={ref} onScroll={onScroll}>
      <SummaryPanel />
      {data.length === 0 ? (
        <NoMatches />
      ) : (
        data.map((item) => <Fragment key={item.key}>{renderItem({ item })}</Fragment>)
      )}
    </ScrollView>
  );
});

/** Every row is mounted, and follows its price, on screen or not. */
export const scrollview: Variant = { MarketList: MarketScrollView };
