import * as z from 'zod';

export const scrollerSchema = z.object({
  locator: z.object({ testId: z.string().optional(), selector: z.string().optional() }),
  axis: z.enum(['x', 'y']),
  roomPx: z.number(),
});

/** What the first screen of an app has to scroll. */
export interface Survey {
  scroller: z.infer<typeof scrollerSchema> | undefined;
  /** How long after loading there was something to scroll. */
  afterSeconds: number;
  /** What the screen reads. */
  text: string;
  /** What may have kept the app from its usual screen. */
  notes?: string[];
}
