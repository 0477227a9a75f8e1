import * as z from 'zod';
import { placeSchema } from './place.js';

const flag = z.union([z.literal(0), z.literal(1)]);

/** One value's stay in one place: a text, the path of a shape, or what a canvas drew. A tuple, since there are thousands. */
const staySchema = z.tuple([
  z.number().describe('a digest of the value'),
  z.number().describe('its place, which gets a new number when input changes it'),
  z.number().describe('from'),
  z.number().describe('until'),
  flag.describe('it came into view by itself, and not through input'),
  flag.describe('it went by itself'),
]);
export type Stay = z.infer<typeof staySchema>;

/** What was in view at the end: the texts, and how many pictures, shapes and canvases. */
export const lastScreenSchema = z.object({
  texts: z.array(z.string()),
  graphics: z.number(),
  /** The most children that one element had. Only a page says. */
  longestList: z.number().optional(),
});

/** What a replay showed. Times are virtual milliseconds since the steps began, and negative before. */
export const screenSchema = z.object({
  endMs: z.number(),
  /** The frames of the steps in which the app changed anything on screen. */
  drawnFrames: z.number(),
  /** For each frame in which messages came, how long it was until the screen next changed, or the steps ended. */
  waitsMs: z.array(z.number()),
  /** Only a run's first replay keeps them. A busy screen fills the log, and `untilMs` is then before the end. */
  log: z.object({ stays: z.array(staySchema), untilMs: z.number() }).optional(),
  last: lastScreenSchema,
});
export type Screen = z.infer<typeof screenSchema>;

export const appErrorSchema = z.object({
  kind: z.enum(['uncaught', 'boundary', 'logged']),
  /** Empty for a boundary, which is not told in a way that we can hear. */
  message: z.string(),
  /** The user's frames on its stack, innermost first; or the boundary. */
  places: z.array(placeSchema),
});
export type AppErrorSample = z.infer<typeof appErrorSchema>;
