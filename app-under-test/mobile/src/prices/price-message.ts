import { z } from 'zod';

/** The latest price of each coin that changed, by coin id. */
export type Prices = Record<string, number>;

const messageSchema = z.object({
  type: z.literal('price'),
  data: z.record(z.string(), z.coerce.number().positive()),
});

/** Gives `undefined` for pings and for anything malformed: one bad message must not take the screen down. */
export function parsePriceMessage(text: string): Prices | undefined {
  try {
    return messageSchema.safeParse(JSON.parse(text)).data?.data;
  } catch {
    return undefined;
  }
}
