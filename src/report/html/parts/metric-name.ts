import { findMetric } from '../../../analyse/metrics/imported.js';
import { html, type Markup } from '../markup.js';

export function explanationOf(id: string): string {
  return findMetric(id)?.explanation ?? 'As the tool that measured it reports it.';
}

export function metricName(id: string): Markup {
  return html`<span class="name">${id}</span> <span class="detail">${explanationOf(id)}</span>`;
}
