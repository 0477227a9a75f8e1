import { PERCENTILES, type FpsPercentiles, type TelemetryFilter } from '../../analyse/field-fps.js';
import { formatNumber, formatTime } from '../figures.js';

export const HEADINGS: string[] = ['screen', 'version', 'samples', ...PERCENTILES.map((percent) => `p${percent}`)];

/** One row under `HEADINGS`. The first two cells are users' text, still to be made safe for the medium. */
export function cellsOf(row: FpsPercentiles): string[] {
  const figures = PERCENTILES.map((percent) => formatNumber(row[`p${percent}`], 1));
  return [row.screen, row.appVersion || '–', formatNumber(row.samples), ...figures];
}

export function titleFor({ sinceMs }: TelemetryFilter): string {
  const since = sinceMs === undefined ? '' : ` · since ${formatTime(new Date(sinceMs).toISOString())}`;
  return `JS FPS from telemetry${since}`;
}

export function noteFor(rows: FpsPercentiles[]): string {
  return rows.length > 0
    ? 'A sample is about one second. The low percentiles are the bad seconds: one in twenty was at or below p5.'
    : 'No samples. Check --hours, and that apps post to /api/telemetry on a cv-bench serve with the same --db.';
}
