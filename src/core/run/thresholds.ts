import * as z from 'zod';

export const budgetsSchema = z
  .record(
    z.string(),
    z
      .strictObject({ min: z.number().optional(), max: z.number().optional() })
      .refine(({ min, max }) => min !== undefined || max !== undefined, 'give "min" or "max"'),
  )
  .describe('Absolute limits by metric id, such as { "js-fps": { "min": 55 } }.');

export const thresholdsSchema = z
  .record(
    z.string(),
    z.union([
      z.literal(false),
      z.strictObject({ percent: z.number().min(0).optional(), floor: z.number().min(0).optional() }),
    ]),
  )
  .describe('By metric id: the smallest change that matters, or false to show the metric without gating it.');
export type Thresholds = z.infer<typeof thresholdsSchema>;
