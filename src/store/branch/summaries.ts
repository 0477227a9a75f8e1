import * as z from 'zod';
import type { RunSummary } from '../../analyse/history/run-summary.js';
import type { Summary } from '../../analyse/metrics/summary.js';
import { runHeaderSchema, type Run } from '../../core/run/run.js';
import { PULLED_BATCH } from '../runs.js';
import { storedValueSchema } from '../stored-metrics.js';

/** The content of the file by which a history branch is known. */
export const HISTORY_FORMAT = { format: 'cv-bench-history', version: 1 };

const SIGNIFICANT_DIGITS = 6;

const { shape } = runHeaderSchema;
const figure = storedValueSchema.shape;

/** What the runs of one command share is said once, and each points to it by its place. */
const fileSchema = z.object({
  settings: z.array(z.object({ target: shape.target, thresholds: shape.thresholds, provenance: shape.provenance })),
  columns: z.array(z.array(z.tuple([z.string(), figure.unit, figure.pass, figure.iterations, figure.exact]))),
  runs: z.array(
    runHeaderSchema.pick({ id: true, scenario: true, scenarioHash: true, createdAt: true }).extend({
      settings: z.int(),
      columns: z.int(),
      values: z.array(z.number()),
      ownShareMs: z.number().optional(),
    }),
  ),
});
type File = z.infer<typeof fileSchema>;

/** A run as a branch holds it: with its figures, and no samples. */
export interface Pulled {
  run: Run;
  metrics: Summary['metrics'];
}

function placeIn<T>(table: T[], row: T): number {
  const found = table.findIndex((other) => JSON.stringify(other) === JSON.stringify(row));
  return found < 0 ? table.push(row) - 1 : found;
}

export function encodeSummaries(runs: RunSummary[]): string {
  const file: File = { settings: [], columns: [], runs: [] };
  for (const { id, scenario, scenarioHash, createdAt, target, thresholds, provenance, figures } of runs) {
    const measured = Object.entries(figures).flatMap(([name, { value, ...rest }]) =>
      value === null ? [] : [{ name, value, ...rest }],
    );
    const columns: File['columns'][number] = measured.map((it) => [it.name, it.unit, it.pass, it.iterations, it.exact]);
    file.runs.push({
      ...{ id, scenario, scenarioHash, createdAt },
      settings: placeIn(file.settings, { target, thresholds, provenance }),
      columns: placeIn(file.columns, columns),
      values: measured.map(({ value, exact }) => (exact ? value : Number(value.toPrecision(SIGNIFICANT_DIGITS)))),
      ownShareMs: figures['cpu-time']?.ownShareMs,
    });
  }
  return `${JSON.stringify(file)}\n`;
}

/** Throws on a file that is not whole. */
export function decodeSummaries(text: string): Pulled[] {
  const file = fileSchema.parse(JSON.parse(text));
  return file.runs.map(({ settings: setting, columns: column, values, ownShareMs, ...header }) => {
    const [settings, columns] = [file.settings[setting], file.columns[column]];
    if (!settings || columns?.length !== values.length)
      throw new Error(`Run ${header.id} does not match the tables in its file.`);
    const metrics = columns.map(([id, unit, pass, iterations, exact], index) => {
      const share = id === 'cpu-time' && ownShareMs !== undefined && { ownShareMs };
      return [id, { value: values[index] ?? NaN, unit, pass, iterations, exact, ...share }] as const;
    });
    const kind = { batch: PULLED_BATCH, role: 'head', status: 'complete', variant: 'default' } as const;
    const label = settings.provenance.git?.commit.slice(0, 7) ?? 'history';
    const run = { ...header, ...settings, ...kind, label, workload: {}, budgets: {}, iterations: [] };
    return { run, metrics: Object.fromEntries(metrics) };
  });
}
