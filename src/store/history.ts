import type { Database } from 'better-sqlite3';
import * as z from 'zod';
import { summaryHeaderSchema, type Figure, type RunSummary } from '../analyse/history/run-summary.js';
import { decodeStored } from './failures.js';
import { findTimingMethod } from './migrate-run.js';

const isFigure = (figure: Partial<Figure> | null): boolean =>
  (typeof figure?.value === 'number' || figure?.value === null) && typeof figure.unit === 'string';

// Checked in place: copying every figure of ten thousand runs through a schema takes longer than their analysis.
const summarySchema = z.custom<Record<string, Figure>>(
  (summary) => summary instanceof Object && Object.values(summary).every(isFigure),
);
const rowSchema = z.object({ header: z.string(), summary: z.string(), pruned: z.number() });

/** The finished head runs, oldest first: of these scenarios, or of all. */
export function finishedRuns(db: Database, scenarios?: string[]): RunSummary[] {
  const rows = db
    .prepare(
      `SELECT header, summary, NOT EXISTS (SELECT 1 FROM iterations WHERE run_id = id) AS pruned FROM runs
       WHERE role = 'head' AND status = 'complete' AND summary IS NOT NULL AND summary != '{}'
         AND (:names IS NULL OR scenario IN (SELECT value FROM json_each(:names)))
       ORDER BY created_at, rowid`,
    )
    .iterate({ names: scenarios ? JSON.stringify(scenarios) : null });
  return Array.from(rows, (row) => {
    const { header, summary, pruned } = rowSchema.parse(row);
    const figures = decodeStored(summarySchema, () => summary);
    return {
      ...decodeStored(summaryHeaderSchema, () => header),
      figures,
      timingMethod: findTimingMethod(figures),
      pruned: pruned === 1,
    };
  });
}

export function storedScenarios(db: Database): string[] {
  return z.array(z.string()).parse(db.prepare('SELECT DISTINCT scenario FROM runs').pluck().all());
}
