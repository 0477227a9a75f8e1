import type { FpsPercentiles, TelemetryFilter } from '../../analyse/field-fps.js';
import { html, type Markup } from '../html/markup.js';
import { renderPage } from '../html/page.js';
import { card } from '../html/parts/card.js';
import { table, type Column } from '../html/parts/table.js';
import { cellsOf, HEADINGS, noteFor, titleFor } from './cells.js';

function boxPlot({ p1, p25, p50, p75, p95 }: FpsPercentiles, scaleFps: number): Markup {
  const x = (fps: number): string => `${(100 * fps) / scaleFps}%`;
  const span = (from: number, to: number, colour: string, width: number): Markup =>
    html`<line x1="${x(from)}" x2="${x(to)}" y1="9" y2="9" style="stroke: var(--${colour}); stroke-width: ${width}" />`;
  return html`<svg class="box-plot" aria-hidden="true">
    ${[span(0, scaleFps, 'line', 1), span(p1, p95, 'accent', 3), span(p25, p75, 'accent', 14)]}
    <circle cx="${x(p50)}" cy="9" r="4" fill="currentColor" />
  </svg>`;
}

function percentiles(rows: FpsPercentiles[]): Markup {
  const scaleFps = Math.ceil(rows.reduce((most, row) => Math.max(most, row.p95), 60));
  const columns: Column<FpsPercentiles>[] = [
    ...HEADINGS.map((title, index) => ({
      title,
      numeric: index >= 2,
      cell: (row: FpsPercentiles) => cellsOf(row)[index],
    })),
    { title: `0 to ${scaleFps} FPS`, cell: (row) => boxPlot(row, scaleFps) },
  ];
  return card(
    'By screen and app version',
    'The line runs from p1 to p95 and the box from p25 to p75. The dot is the median.',
    table('FPS percentiles', columns, rows),
  );
}

export function telemetryHtml(rows: FpsPercentiles[], filter: TelemetryFilter): string {
  const title = titleFor(filter);
  return renderPage({
    title,
    masthead: 'Telemetry',
    scripted: false,
    body: html`<div class="verdict plain">
        <h1>${title}</h1>
        <p class="lead">${noteFor(rows)}</p>
      </div>
      ${rows.length > 0 && percentiles(rows)}`,
  });
}
