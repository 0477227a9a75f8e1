import { FlashList } from '@shopify/flash-list';
import type { ReactElement } from 'react';
import { flashListOptions } from '../src/markets/list-options';
import { toMarketItems } from '../src/markets/market-items';
import { useMarketList, type MarketListProps } from '../src/markets/use-market-list';
import type { Variant } from '../src/parts/parts';

function UnstableDataList(props: MarketListProps): ReactElement {
  const content = useMarketList(props);
  return <FlashList {...flashListOptions} {...content} data={toMarketItems(props.coins, props.query)} />;
}

/** The list's items are rebuilt whenever the screen renders, so the list takes them all for new. */
export const unstableData: Variant = { MarketList: UnstableDataList };
