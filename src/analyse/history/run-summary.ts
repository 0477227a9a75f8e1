import type * as z from 'zod';
import { runHeaderSchema } from '../../core/run/run.js';
import type { MetricValue } from '../metrics/summary.js';

export const summaryHeaderSchema = runHeaderSchema.pick({
  id: true,
  scenario: true,
  target: true,
  variant: true,
  createdAt: true,
  scenarioHash: true,
  thresholds: true,
  provenance: true,
});

export type Figure = Pick<MetricValue, 'unit' | 'pass' | 'iterations' | 'exact' | 'ownShareMs'> & {
  value: number | null;
};

/** What is left of a run without its iterations. */
export interface RunSummary extends z.infer<typeof summaryHeaderSchema> {
  figures: Record<string, Figure>;
  /** How its timings were taken, when that is not as today's are. */
  timingMethod?: string | undefined;
  pruned: boolean;
}
