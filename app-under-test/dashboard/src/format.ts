const compactDollars = new Intl.NumberFormat('en-US', {
  style: 'currency',
  currency: 'USD',
  notation: 'compact',
  minimumFractionDigits: 2,
  maximumFractionDigits: 2,
});

/** The feed's own precision, so that every tick is a visible change. */
export function formatPrice(price: number): string {
  return price.toFixed(price >= 100 ? 2 : price >= 1 ? 4 : 6);
}

export function formatPercent(percent: number): string {
  return `${percent < 0 ? '−' : '+'}${Math.abs(percent).toFixed(2)}%`;
}

export function formatDollars(amount: number): string {
  return compactDollars.format(amount);
}
