import { FlashList } from '@shopify/flash-list';
import type { ReactElement } from 'react';
import { flashListOptions } from '../src/markets/list-options';
import { useMarketList, type MarketListProps } from '../src/markets/use-market-list';
import type { Variant } from '../src/parts/parts';

function UntypedList(props: MarketListProps): ReactElement {
  const content = useMarketList(props);
  return <FlashList {...flashListOptions} {...content} getItemType={undefined} />;
}

/** Headers and rows share one recycling pool, so a cell that changes kind is mounted afresh. */
export const noItemTypes: Variant = { MarketList: UntypedList };
