import * as z from 'zod';

/** A limit is for a metric, or for it at one step, as in `response-time@Open summary`. */
export const limitKey = (id: string, step: string | undefined): string => (step === undefined ? id : `${id}@${step}`);

export function parseLimitKey(key: string): { id: string; step: string | undefined } {
  const at = key.indexOf('@');
  return at < 0 ? { id: key, step: undefined } : { id: key.slice(0, at), step: key.slice(at + 1) };
}

export const budgetsSchema = z
  .record(
    z.string(),
    z
      .strictObject({ min: z.number().optional(), max: z.number().optional() })
      .refine(({ min, max }) => min !== undefined || max !== undefined, 'give "min" or "max"'),
  )
  .describe(
    'Absolute limits by metric id, such as { "js-fps": { "min": 55 } }. A wait can name a step: "response-time@Open".',
  );

export const thresholdsSchema = z
  .record(
    z.string(),
    z.union([
      z.literal(false),
      z.strictObject({ percent: z.number().min(0).optional(), floor: z.number().min(0).optional() }),
    ]),
  )
  .describe(
    'By metric id: the smallest change that matters, or false to show the metric without gating it. A wait can name a step.',
  );
export type Thresholds = z.infer<typeof thresholdsSchema>;
