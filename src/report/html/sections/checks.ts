import type { Entry } from '../../../analyse/result.js';
import type { Check } from '../../../analyse/verdict/check.js';
import { limitKey } from '../../../core/run/thresholds.js';
import { badge, type Tone } from '../parts/badge.js';
import { card, type Part } from '../parts/card.js';
import { table, type Column } from '../parts/table.js';

const TONES: Record<Check['status'], Tone> = { fail: 'bad', unsure: 'unsure', pass: 'good' };

const COLUMNS: Column<Check>[] = [
  { title: 'Check', cell: ({ id, step }) => limitKey(id, step) },
  { title: 'Status', cell: ({ status }) => badge(TONES[status], status) },
  { title: 'Rule', cell: ({ rule }) => rule },
  { title: 'Reason', cell: ({ reason }) => reason },
];

export function checks(entry: Entry): Part {
  const rank = ({ status }: Check): number => Object.keys(TONES).indexOf(status);
  const rows = entry.checks.toSorted((a, b) => rank(a) - rank(b));
  return rows.length > 0 && card('Every check', 'These alone decide the verdict.', table('Checks', COLUMNS, rows));
}
