import type { Summary } from '../analyse/metrics/summary.js';
import type { RunHeader } from '../core/run/run.js';

type Cell = string | number | boolean | undefined;

const COLUMNS =
  'run,scenario,target,variant,role,label,status,created_at,commit,branch,metric,pass,unit,value,low,high,iterations,exact';

/** One row for each metric of each run. The byte-order mark is what makes Excel read UTF-8. */
export function renderCsv(runs: { header: RunHeader; metrics: Summary['metrics'] }[]): string {
  const rows = runs.flatMap(({ header, metrics }) => {
    const { id, scenario, target, variant, role, label, status, createdAt, provenance } = header;
    const { commit, branch } = provenance.git ?? {};
    const run = [id, scenario, target, variant, role, label, status, createdAt, commit, branch];
    return Object.entries(metrics).map(([metric, { pass, unit, value, interval, iterations, exact }]) =>
      [...run, metric, pass, unit, value, interval?.low, interval?.high, iterations, exact].map(cell).join(','),
    );
  });
  return `\uFEFF${[COLUMNS, ...rows].join('\r\n')}\r\n`;
}

function cell(value: Cell): string {
  if (typeof value !== 'string') return String(value ?? '');
  // A spreadsheet runs text that begins like a formula, quoted or not. Where lists use `;`, it also splits there.
  const inert = value.replace(/(^|[;\r\n])(?=[\s"]*[=+\-@＝＋－＠])|^(?=[\t\r])/g, "$1'");
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
