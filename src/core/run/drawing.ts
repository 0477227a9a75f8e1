import * as z from 'zod';

const rect = { x: z.number(), y: z.number(), width: z.number(), height: z.number() };
/** As React Native has them: alpha, red, green and blue in one number. */
const colour = z.number().optional();

const boxSchema = z.object({
  ...rect,
  fill: colour,
  stroke: colour,
  radius: z.number().optional(),
  /** The part of the screen that it is confined to, when that cuts it. */
  clip: z.object(rect).optional(),
  text: z
    .object({
      value: z.string(),
      size: z.number(),
      colour,
      bold: z.boolean(),
      align: z.enum(['start', 'middle', 'end']),
    })
    .optional(),
  /** What a view is that only a device can paint, such as an image or a map. */
  label: z.string().optional(),
});

/** A screen with no pixels: the views that would show, from back to front. */
export const drawingSchema = z.object({
  width: z.number(),
  height: z.number(),
  isDark: z.boolean(),
  boxes: z.array(boxSchema),
});
export type Drawing = z.infer<typeof drawingSchema>;
export type Box = z.infer<typeof boxSchema>;
