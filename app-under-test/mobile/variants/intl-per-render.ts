import { formatChange, percentFormat } from '../src/format/change';
import { dollarFormat, priceDecimals } from '../src/format/price';
import type { Variant } from '../src/parts/parts';

/** Each figure is formatted by a new Intl.NumberFormat. */
export const intlPerRender: Variant = {
  formatPrice: (price) => dollarFormat(priceDecimals(price)).format(price),
  formatChange: (fraction) => formatChange(fraction, percentFormat()),
};
