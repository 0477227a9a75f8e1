import type { ComponentType, PropsWithChildren } from 'react';
import type { MarketListProps } from '../markets/use-market-list';
import type { ScrollShadow } from '../markets/use-scroll-shadow';
import type { RecentPrices } from '../prices/price-store';
import type { Theme } from '../theme/theme';
import type { PriceFlashProps } from '../ui/PriceFlash';
import type { SearchFieldProps } from '../ui/SearchField';

/** The pieces of the app that a variant can replace. */
export interface Parts {
  PriceFeed: ComponentType<PropsWithChildren>;
  MarketList: ComponentType<MarketListProps>;
  SearchField: ComponentType<SearchFieldProps>;
  PriceFlash: ComponentType<PriceFlashProps>;
  useRecentPrices: (coinId: string) => RecentPrices;
  useScrollShadow: () => ScrollShadow;
  useStyles: <Styles>(createStyles: (theme: Theme) => Styles) => Styles;
  formatPrice: (price: number) => string;
  formatChange: (fraction: number) => string;
}

export type Variant = Partial<Parts>;

const installed = {} as Parts;

// Not a context: some parts are hooks, and React Compiler skips any component whose hooks come from a runtime value.
export const parts: Readonly<Parts> = installed;

/** Must run before the first render that reads `parts`. */
export function installParts(chosen: Parts): void {
  Object.assign(installed, chosen);
}
