import { FlashList } from '@shopify/flash-list';
import type { ReactElement } from 'react';
import { CoinRow } from '../src/markets/CoinRow';
import { flashListOptions, listStyles } from '../src/markets/list-options';
import { toMarketItems } from '../src/markets/market-items';
import { SectionHeader } from '../src/markets/SectionHeader';
import type { MarketListProps } from '../src/markets/use-market-list';
import { useTopOnSearch } from '../src/markets/use-top-on-search';
import type { Variant } from '../src/parts/parts';
import { SearchField } from '../src/ui/SearchField';

// `type` is the component that memo() wrapped.
const PlainCoinRow = CoinRow.type;
const PlainSectionHeader = SectionHeader.type;

function UnmemoisedList({ coins, query, onOpenCoin, onScroll }: MarketListProps): ReactElement {
  const ref = useTopOnSearch(query);
  return (
    <FlashList
      {...flashListOptions}
      ref={ref}
      data={toMarketItems(coins, query)}
      onScroll={onScroll}
      renderItem={({ item }) =>
        item.type === 'section' ? (
          <PlainSectionHeader title={item.title} />
        ) : (
          <PlainCoinRow {...item.coin} onOpen={(id) => onOpenCoin(id)} style={listStyles.row} />
        )
      }
    />
  );
}

/** Nothing below the screen is memoised by hand: the input that React Compiler is meant for. */
export const unmemoised: Variant = { MarketList: UnmemoisedList, SearchField: SearchField.type };
