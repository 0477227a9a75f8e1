// Keeps the stroke inside the drawing at the highest and lowest price.
const INSET = 2;

/** An SVG path that spreads the prices over the box. A price that never moved is a line through the middle. */
export function sparklinePath(prices: readonly number[], width: number, height: number): string {
  const low = Math.min(...prices);
  const range = Math.max(...prices) - low;
  const stepX = (width - 2 * INSET) / Math.max(prices.length - 1, 1);
  let path = '';
  for (const [index, price] of prices.entries()) {
    const level = range === 0 ? 0.5 : (price - low) / range;
    const x = INSET + index * stepX;
    const y = height - INSET - level * (height - 2 * INSET);
    path += `${index === 0 ? 'M' : 'L'}${x.toFixed(1)} ${y.toFixed(1)}`;
  }
  return path;
}
