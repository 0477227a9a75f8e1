import { useCallback, useMemo, type ReactElement, type RefCallback } from 'react';
import type { ScrollViewProps } from 'react-native';
import type { Coin } from '../api/coins';
import { CoinRow } from './CoinRow';
import { listStyles } from './list-options';
import { toMarketItems, type MarketItem } from './market-items';
import { SectionHeader } from './SectionHeader';
import { useTopOnSearch, type Scroller } from './use-top-on-search';

export interface MarketListProps {
  coins: readonly Coin[];
  query: string;
  onOpenCoin: (coinId: string) => void;
  onScroll: ScrollViewProps['onScroll'];
}

interface ListContent {
  ref: RefCallback<Scroller>;
  data: MarketItem[];
  renderItem: (info: { item: MarketItem }) => ReactElement;
  onScroll: ScrollViewProps['onScroll'];
}

/** List props that keep their identity while the screen renders for other reasons. */
export function useMarketList({ coins, query, onOpenCoin, onScroll }: MarketListProps): ListContent {
  const ref = useTopOnSearch(query);
  const data = useMemo(() => toMarketItems(coins, query), [coins, query]);

  const renderItem = useCallback(
    ({ item }: { item: MarketItem }) =>
      item.type === 'section' ? (
        <SectionHeader title={item.title} />
      ) : (
        <CoinRow {...item.coin} onOpen={onOpenCoin} style={listStyles.row} />
      ),
    [onOpenCoin],
  );

  return { ref, data, renderItem, onScroll };
}
