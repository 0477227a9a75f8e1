import * as z from 'zod';

const requestSchema = z.object({
  /** Without its query, and a path where it goes to the app's own origin. */
  url: z.string(),
  kind: z.enum(['document', 'script', 'style', 'image', 'font', 'data']),
  /** The same number for requests with the same method, URL and body. */
  identity: z.number(),
  /** How many frames had been played when it was made. */
  frame: z.number(),
  /** Gzipped, unless it is a picture or a font. */
  bytes: z.number(),
  rawBytes: z.number(),
  /** How many others had to arrive, one after the other, before the page asked for it. Counted within its span. */
  round: z.number(),
  /** How long a real server took. */
  serverMs: z.number(),
  /** How long the tape held it back, which is on the replay's clock already. */
  tapedMs: z.number(),
  /** Its thread stands still until it is answered. */
  blocks: z.boolean().optional(),
  /** A replay in which it was never answered showed that its span's wait ends without it. */
  unawaited: z.boolean().optional(),
});
export type SentRequest = z.infer<typeof requestSchema>;

/** A stretch of a replay. Those that nobody waits for are joined, up to the next input or step. */
const spanSchema = z.object({
  /** An input event up to its paint; frames; or other work while the clock stands still. */
  kind: z.enum(['input', 'frames', 'task']),
  /** How many frames came before it, and how many are in it. */
  frame: z.number(),
  frames: z.number(),
  /** Its place among the named steps. Absent before the steps. */
  step: z.number().optional(),
  /** Shared by the events of one tap or key. */
  interaction: z.number().optional(),
  /** Whose wait it is a part of: the load's, that for what the first steps need after it, or a step's. */
  waitOf: z.union([z.enum(['load', 'first-content']), z.number()]).optional(),
  /** What busy-waits would take, which a replay skips. */
  spunMs: z.number(),
  requests: z.array(requestSchema).optional(),
});
export type Span = z.infer<typeof spanSchema>;

export const timedSpanSchema = spanSchema.extend({
  scriptMs: z.number(),
  renderingMs: z.number(),
  /** How long after its end one of its tasks would still be running, and keep an input waiting. */
  overrunMs: z.number().optional(),
});
export type TimedSpan = z.infer<typeof timedSpanSchema>;

/** With the amount of each kind of work that has a price. */
export const countedSpanSchema = spanSchema.extend({ work: z.record(z.string(), z.number()) });
export type CountedSpan = z.infer<typeof countedSpanSchema>;
