import * as z from 'zod';
import { streamRequestsSchema } from '../../feed/virtual-feed.js';

// What the replay's probes answer.

const realmSchema = z.object({
  waitingFor: z.array(z.string()),
  leaks: z.array(z.string()),
  mailOut: z.number(),
  hasMail: z.boolean(),
  inRealTime: z.boolean(),
});

export const pageStatusSchema = realmSchema.extend({
  loaded: z.boolean(),
  /** The load of another document is being held back. */
  isLeaving: z.boolean(),
  spunMs: z.number(),
  tally: z.record(z.string(), z.number()).optional(),
});
export type PageStatus = z.infer<typeof pageStatusSchema>;
export const pageFrameSchema = pageStatusSchema.extend({ requests: streamRequestsSchema, longestTaskMs: z.number() });

export const workerStatusSchema = realmSchema.extend({
  rank: z.string(),
  ended: z.boolean(),
  answering: z.array(z.string()),
});
export type WorkerStatus = z.infer<typeof workerStatusSchema>;
export const workerFrameSchema = workerStatusSchema.extend({
  requests: streamRequestsSchema,
  busyMs: z.number(),
  heard: z.boolean(),
  drew: z.boolean(),
});
