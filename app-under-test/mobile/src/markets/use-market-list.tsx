import { useCallback, useMemo, type ReactElement } from 'react';
import type { ScrollViewProps } from 'react-native';
import type { Coin } from '../api/coins';
import { CoinRow } from './CoinRow';
import { listStyles } from './list-options';
import { toMarketItems, type MarketItem } from './market-items';
import { SectionHeader } from './SectionHeader';

export interface MarketListProps {
  coins: readonly Coin[];
  query: string;
  onOpenCoin: (coinId: string) => void;
  onScroll: ScrollViewProps['onScroll'];
}

interface ListContent {
  data: MarketItem[];
  renderItem: (info: { item: MarketItem }) => ReactElement;
  onScroll: ScrollViewProps['onScroll'];
}

/** List props that keep their identity while the screen renders for other reasons. */
export function useMarketList({ coins, query, onOpenCoin, onScroll }: MarketListProps): ListContent {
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

  return { data, renderItem, onScroll };
}
