import * as z from 'zod';
import type { Unit } from '../analyse/metrics/metric.js';
import type { Summary } from '../analyse/metrics/summary.js';
import { PASSES } from '../core/run/run.js';

export const storedValueSchema = z.object({
  value: z.number(),
  // Any text, because a later version may know more units.
  unit: z.custom<Unit>((unit) => typeof unit === 'string'),
  pass: z.enum(PASSES),
  iterations: z.number(),
  exact: z.boolean(),
  interval: z.object({ low: z.number(), high: z.number() }).exactOptional(),
  ownShareMs: z.number().exactOptional(),
});

/** The `summary` column of a run. */
export const storedMetricsSchema: z.ZodType<Summary['metrics']> = z.record(z.string(), storedValueSchema);
