/** The precision that the feed quotes at. */
export function priceDecimals(price: number): 2 | 4 | 6 {
  if (price >= 100) return 2;
  return price >= 1 ? 4 : 6;
}

export function dollarFormat(decimals: number): Intl.NumberFormat {
  return new Intl.NumberFormat('en-US', {
    style: 'currency',
    currency: 'USD',
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
  });
}

const formats = { 2: dollarFormat(2), 4: dollarFormat(4), 6: dollarFormat(6) };

export function formatPrice(price: number): string {
  return formats[priceDecimals(price)].format(price);
}
