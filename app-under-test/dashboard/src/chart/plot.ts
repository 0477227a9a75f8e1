import type { PricePoint } from '../market/ticker.js';

export interface Plot {
  /** An SVG path in a box of 100 by 100. */
  line: string;
  /** Where the line ends, as a percentage from the top. */
  lastY: number;
  /** The prices at evenly spaced grid lines, from the top edge to the bottom one. */
  levels: number[];
  spanSeconds: number;
}

const GRID_LINES = [0, 0.25, 0.5, 0.75, 1];

export function plot(history: PricePoint[], latest: PricePoint): Plot {
  const prices = history.map((point) => point.price);
  const low = Math.min(...prices);
  const high = Math.max(...prices);
  // A price that has not moved still needs a range to sit in.
  const margin = (high - low) * 0.15 || high * 0.001 || 1;
  const top = high + margin;
  const range = high - low + 2 * margin;
  const y = (price: number): number => ((top - price) / range) * 100;

  const first = history[0] ?? latest;
  const spanMs = latest.timeMs - first.timeMs;
  let line = `M0 ${y(first.price).toFixed(2)}`;
  for (const { timeMs, price } of history) {
    const x = spanMs > 0 ? ((timeMs - first.timeMs) / spanMs) * 100 : 100;
    line += `L${x.toFixed(2)} ${y(price).toFixed(2)}`;
  }

  return {
    line,
    lastY: y(latest.price),
    levels: GRID_LINES.map((fraction) => top - fraction * range),
    spanSeconds: Math.round(spanMs / 1000),
  };
}
