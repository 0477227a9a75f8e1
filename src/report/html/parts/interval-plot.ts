import type { MetricComparison } from '../../../analyse/compare/comparison.js';
import { html, type Markup } from '../markup.js';

/** A change and its interval against the band in which a change does not matter. Each plot has its own scale. */
export function intervalPlot({ base, head, interval, threshold }: MetricComparison, tone: string): Markup {
  const change = head - base;
  const { low, high } = interval ?? { low: change, high: change };
  const reach = 1.1 * Math.max(2 * threshold, Math.abs(low), Math.abs(high)) || 1;
  const x = (value: number): string => `${(50 + (50 * value) / reach).toFixed(1)}%`;
  return html`<svg class="interval ${tone}" aria-hidden="true">
    <line class="axis" x1="0" x2="100%" y1="10" y2="10" />
    <line class="band" x1="${x(-threshold)}" x2="${x(threshold)}" y1="10" y2="10" />
    <line class="zero" x1="50%" x2="50%" y1="1" y2="19" />
    <line class="range" x1="${x(low)}" x2="${x(high)}" y1="10" y2="10" />
    <circle cx="${x(change)}" cy="10" r="4" />
  </svg>`;
}
