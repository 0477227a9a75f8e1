import type { ReactElement } from 'react';
import { FlatList } from 'react-native';
import { listOptions } from '../src/markets/list-options';
import { useMarketList, type MarketListProps } from '../src/markets/use-market-list';
import type { Variant } from '../src/parts/parts';

function MarketFlatList(props: MarketListProps): ReactElement {
  const content = useMarketList(props);
  return <FlatList {...listOptions} {...content} />;
}

/** FlatList with its default window: rows are mounted and unmounted, never recycled. */
export const flatlist: Variant = { MarketList: MarketFlatList };
