import type { FlashListProps } from '@shopify/flash-list';
import type { ReactElement } from 'react';
import { StyleSheet, type ScrollViewProps, type ViewStyle } from 'react-native';
import { Notice } from '../ui/Notice';
import type { MarketItem } from './market-items';
import { SummaryPanel } from './SummaryPanel';

interface ListOptions {
  keyExtractor: (item: MarketItem) => string;
  ListHeaderComponent: () => ReactElement;
  ListEmptyComponent: () => ReactElement;
}

export function NoMatches(): ReactElement {
  return <Notice message="No coin matches your search." />;
}

export const scrollOptions: Pick<
  ScrollViewProps,
  'testID' | 'scrollEventThrottle' | 'keyboardShouldPersistTaps' | 'contentInsetAdjustmentBehavior'
> = {
  testID: 'markets-list',
  // On the web, 0 means only the first and last event of a scroll, and 16 skips frames that come a little early.
  scrollEventThrottle: 1,
  keyboardShouldPersistTaps: 'handled',
  contentInsetAdjustmentBehavior: 'automatic',
};

export const listOptions: ListOptions & typeof scrollOptions = {
  ...scrollOptions,
  keyExtractor: (item) => item.key,
  ListHeaderComponent: SummaryPanel,
  ListEmptyComponent: NoMatches,
};

export const flashListOptions: typeof listOptions &
  Pick<FlashListProps<MarketItem>, 'getItemType' | 'maintainVisibleContentPosition'> = {
  ...listOptions,
  // Separate pools, so that a header is never torn down to become a row.
  getItemType: (item) => item.type,
  // Following the first visible row makes the list jump when a search is cleared.
  maintainVisibleContentPosition: { disabled: true },
};

export const listStyles: { row: ViewStyle } = StyleSheet.create({ row: { paddingHorizontal: 16 } });
