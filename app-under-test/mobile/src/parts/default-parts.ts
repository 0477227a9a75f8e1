import { formatChange } from '../format/change';
import { formatPrice } from '../format/price';
import { MarketList } from '../markets/MarketList';
import { useScrollShadow } from '../markets/use-scroll-shadow';
import { PriceFeed } from '../prices/PriceFeed';
import { useRecentPrices } from '../prices/use-recent-prices';
import { useThemedStyles } from '../theme/use-themed-styles';
import { PriceFlash } from '../ui/PriceFlash';
import { SearchField } from '../ui/SearchField';
import type { Parts } from './parts';

export const defaultParts: Parts = {
  PriceFeed,
  MarketList,
  SearchField,
  PriceFlash,
  useRecentPrices,
  useScrollShadow,
  useStyles: useThemedStyles,
  formatPrice,
  formatChange,
};
