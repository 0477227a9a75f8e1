import * as z from 'zod';
import { locatorSchema, stepsSchema } from './steps.js';

export const screenOffersSchema = z.object({
  /** The same for one screen with other data. */
  screen: z.string(),
  offers: z.array(
    z.object({
      /** The same for offers that are likely to run the same code, as the rows of a list are. */
      kind: z.string(),
      /** What a user would call it. */
      label: z.string(),
      steps: stepsSchema,
    }),
  ),
  /** Elements that a step could wait for, in their order. */
  landmarks: z.array(locatorSchema),
});

/** What a user could do on a screen. */
export type ScreenOffers = z.output<typeof screenOffersSchema>;
export type GivenOffers = z.input<typeof screenOffersSchema>;
