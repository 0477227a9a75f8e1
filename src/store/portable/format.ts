import * as z from 'zod';
import { summarise } from '../../analyse/metrics/summary.js';
import { UsageError } from '../../core/errors.js';
import type { Document } from '../../core/input/document.js';
import { refuseNewer } from '../../core/input/format-version.js';
import { validate } from '../../core/input/validate.js';
import { runSchema } from '../../core/run/run.js';
import { migrateRun } from '../migrate-run.js';
import { storedMetricsSchema } from '../stored-metrics.js';

export const EXPORT_FORMAT = { format: 'cv-bench-export', version: 3 } as const;

const suiteSchema = z.object({
  shard: z.object({ index: z.int().min(1), total: z.int().min(1).max(9999) }),
  /** Those of all the shards. */
  scenarios: z.array(z.string()),
  /** What else the shards of one job have in common. */
  settings: z.record(z.string(), z.string()),
});
export type Suite = z.infer<typeof suiteSchema>;

/** Comparisons are derived, so a result only says which runs were compared. */
const resultSchema = suiteSchema.extend({
  kind: z.enum(['run', 'comparison']),
  command: z.string(),
  entries: z.array(
    z.object({
      head: z.string(),
      base: z.object({ id: z.string(), label: z.string() }).optional(),
      isNew: z.boolean().optional(),
      accepted: z.string().optional(),
    }),
  ),
});
export type ExportedResult = z.infer<typeof resultSchema>;

const markerSchema = z.object({ format: z.literal(EXPORT_FORMAT.format) });

const exportSchema = z
  .object({
    format: z.literal(EXPORT_FORMAT.format),
    version: z.literal([1, 2, EXPORT_FORMAT.version]),
    /** `metrics` is all that is left of a pruned run. */
    runs: z.array(runSchema.extend({ metrics: storedMetricsSchema.optional() })),
    baselines: z.array(z.object({ name: z.string().min(1), runId: z.string() })).default([]),
    /** Gzipped, by the name that an iteration gives. */
    traces: z.record(z.string(), z.base64()).default({}),
    result: resultSchema.optional(),
  })
  .superRefine(({ runs, baselines, result }, context) => {
    const held = new Set(runs.map(({ id }) => id));
    const named = [
      ...baselines.map(({ runId }) => runId),
      ...(result?.entries ?? []).flatMap(({ head, base }) => (base ? [head, base.id] : [head])),
    ];
    const missing = named.find((id) => !held.has(id));
    if (missing !== undefined) context.addIssue(`it names run ${missing} and does not hold it. Export it again.`);
    if (result && result.shard.index > result.shard.total) context.addIssue('it is a shard beyond the last one.');
  });
export type Export = z.infer<typeof exportSchema>;

export function isExport(value: unknown): boolean {
  return markerSchema.safeParse(value).success;
}

export function checkExport(document: Document): Export {
  if (!isExport(document.value))
    throw new UsageError(`${document.file} is not a cv-bench export. Write one with --export FILE, not with --json.`);
  refuseNewer(document, EXPORT_FORMAT);
  const content = validate(exportSchema, document);
  // JSON has no infinity, so a figure that overflows would be stored as one that cannot be read back.
  const absurd = content.runs.find((run) => !storedMetricsSchema.safeParse(summarise(run).metrics).success);
  if (absurd) throw new UsageError(`${document.file}: run ${absurd.id} has invalid samples. Export it again.`);
  return { ...content, runs: content.runs.map(migrateRun) };
}
