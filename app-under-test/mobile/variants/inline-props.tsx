import { FlashList } from '@shopify/flash-list';
import type { ReactElement } from 'react';
import { CoinRow } from '../src/markets/CoinRow';
import { flashListOptions } from '../src/markets/list-options';
import { SectionHeader } from '../src/markets/SectionHeader';
import { useMarketList, type MarketListProps } from '../src/markets/use-market-list';
import type { Variant } from '../src/parts/parts';

function InlinePropsList(props: MarketListProps): ReactElement {
  const content = useMarketList(props);
  return (
    <FlashList
      {...flashListOptions}
      {...content}
      renderItem={({ item }) =>
        item.type === 'section' ? (
          <SectionHeader title={item.title} />
        ) : (
          <CoinRow {...item.coin} onOpen={(id) => props.onOpenCoin(id)} style={{ paddingHorizontal: 16 }} />
        )
      }
    />
  );
}

/** Rows get a new style and callback whenever the screen renders, so their memo never holds. */
export const inlineProps: Variant = { MarketList: InlinePropsList };
