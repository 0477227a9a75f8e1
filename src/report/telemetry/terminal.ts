import type { ChalkInstance } from 'chalk';
import type { FpsPercentiles, TelemetryFilter } from '../../analyse/field-fps.js';
import { oneLine, table } from '../terminal/text.js';
import { cellsOf, HEADINGS, noteFor, titleFor } from './cells.js';

export function telemetryTerminal(rows: FpsPercentiles[], filter: TelemetryFilter, paint: ChalkInstance): string {
  const cells = [HEADINGS.map((heading) => paint.bold(heading)), ...rows.map((row) => cellsOf(row).map(oneLine))];
  const body = rows.length > 0 ? [table(cells, 'll'.padEnd(HEADINGS.length, 'r')).join('\n')] : [];
  return [paint.bold(oneLine(titleFor(filter))), ...body, noteFor(rows)].join('\n\n');
}
