import type { FpsPercentiles, TelemetryFilter } from '../../store/telemetry.js';
import { cellsOf, HEADINGS, noteFor, titleFor } from './cells.js';

const STYLE = `
:root { color-scheme: light dark; font: 15px/1.5 system-ui, sans-serif; --line: #8884; --accent: #6672e8; }
body { max-width: 72rem; margin: 2.5rem auto; padding: 0 1.5rem; }
h1 { font-size: 1.4rem; }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: 0.55rem 0.7rem; border-bottom: 1px solid var(--line); text-align: right; }
:is(th, td):nth-child(-n + 2) { text-align: left; overflow-wrap: anywhere; }
:is(th, td):last-child { width: 30%; padding-left: 2rem; text-align: left; }
svg { display: block; width: 100%; height: 18px; overflow: visible; }`;

function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function boxPlot({ p1, p25, p50, p75, p95 }: FpsPercentiles, scaleFps: number): string {
  const span = (from: number, to: number, stroke: string, width: number): string =>
    `<line x1="${(100 * from) / scaleFps}%" x2="${(100 * to) / scaleFps}%" y1="9" y2="9" style="stroke: ${stroke}" stroke-width="${width}"/>`;
  const spans =
    span(0, scaleFps, 'var(--line)', 1) + span(p1, p95, 'var(--accent)', 3) + span(p25, p75, 'var(--accent)', 14);
  return `<svg aria-hidden="true">${spans}<circle cx="${(100 * p50) / scaleFps}%" cy="9" r="4" fill="currentColor"/></svg>`;
}

function percentileTable(rows: FpsPercentiles[]): string {
  const scaleFps = Math.ceil(rows.reduce((most, row) => Math.max(most, row.p95), 60));
  const headings = [...HEADINGS, `0 to ${scaleFps} FPS`].map((heading) => `<th scope="col">${heading}</th>`);
  const body = rows.map((row) => {
    const cells = [...cellsOf(row).map(escapeHtml), boxPlot(row, scaleFps)];
    return `<tr>${cells.map((cell) => `<td>${cell}</td>`).join('')}</tr>`;
  });
  return `<table><thead><tr>${headings.join('')}</tr></thead><tbody>${body.join('\n')}</tbody></table>
<p>The line runs from p1 to p95 and the box from p25 to p75. The dot is the median.</p>`;
}

export function telemetryHtml(rows: FpsPercentiles[], filter: TelemetryFilter): string {
  const title = escapeHtml(titleFor(filter));
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}</title>
<style>${STYLE}</style>
<main>
<h1>${title}</h1>
<p>${noteFor(rows)}</p>
${rows.length > 0 ? percentileTable(rows) : ''}
</main>
</html>
`;
}
