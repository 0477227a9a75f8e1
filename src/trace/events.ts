import * as z from 'zod';

const eventSchema = z.object({
  name: z.string().default(''),
  ph: z.string(),
  pid: z.number().default(0),
  tid: z.number().default(0),
  ts: z.number().default(0),
  dur: z.number().optional(),
  args: z.record(z.string(), z.unknown()).optional(),
});

/** A Chrome trace comes as a bare list of events, or as an object that holds one. */
export const traceSchema = z
  .union([z.array(eventSchema), z.object({ traceEvents: z.array(eventSchema) })])
  .transform((trace) => (Array.isArray(trace) ? trace : trace.traceEvents));

/** Times are in microseconds. */
export type TraceEvent = z.infer<typeof eventSchema>;

export interface TraceWindow {
  startUs: number;
  endUs: number;
}
