import { findMetric } from '../../../analyse/metrics/imported.js';
import { titleOf } from '../../names.js';
import { html, type Markup } from '../markup.js';

export function explanationOf(id: string): string {
  return findMetric(id)?.explanation ?? 'As the tool that measured it reports it.';
}

/** The plain name, with the id that budgets, thresholds and the JSON use. */
export function metricTitle(id: string): Markup {
  const title = titleOf(id);
  return html`<span class="name">${title}</span> ${title !== id && html`<code class="id">${id}</code>`}`;
}

export function metricName(id: string): Markup {
  return html`${metricTitle(id)} <span class="detail">${explanationOf(id)}</span>`;
}
