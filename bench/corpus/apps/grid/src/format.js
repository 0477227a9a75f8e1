const dollars = { style: 'currency', currency: 'USD' };
const price = new Intl.NumberFormat('en-US', { ...dollars, maximumFractionDigits: 4 });
const compact = new Intl.NumberFormat('en-US', { ...dollars, notation: 'compact', maximumFractionDigits: 2 });

export function formatPrice(value) {
  return price.format(value);
}

export function formatCompact(value) {
  return compact.format(value);
}

export function formatPercent(value) {
  return `${value > 0 ? '+' : ''}${value.toFixed(2)}%`;
}
