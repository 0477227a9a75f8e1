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

/** Adds a whole event for each pair of a beginning and an end, as older Chromes write them. Pairs nest within a thread. */
export function withPairsJoined(events: TraceEvent[]): TraceEvent[] {
  const open = new Map<string, TraceEvent[]>();
  const joined: TraceEvent[] = [];
  for (const event of events.filter(({ ph }) => ph === 'B' || ph === 'E').sort((a, b) => a.ts - b.ts)) {
    const begun = open.get(`${event.pid}:${event.tid}`) ?? [];
    open.set(`${event.pid}:${event.tid}`, begun);
    if (event.ph === 'B') begun.push(event);
    const at = event.ph === 'E' ? begun.findLastIndex(({ name }) => event.name === '' || name === event.name) : -1;
    const [start] = at < 0 ? [] : begun.splice(at);
    if (start) joined.push({ ...start, ph: 'X', dur: event.ts - start.ts });
  }
  return [...events, ...joined];
}
