import { FlashList } from '@shopify/flash-list';
import type { ReactElement } from 'react';
import { flashListOptions } from './list-options';
import { useMarketList, type MarketListProps } from './use-market-list';

export function MarketList(props: MarketListProps): ReactElement {
  const content = useMarketList(props);
  return <FlashList {...flashListOptions} {...content} />;
}
