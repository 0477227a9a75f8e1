import * as z from 'zod';
import { SERVER_BOUNDS } from './input-bounds.js';

const DAY_SECONDS = 86_400;
const durationSeconds = z.number().min(0.001).max(DAY_SECONDS);

const burstsSchema = z
  .strictObject({
    everySeconds: durationSeconds.describe('Length of a period. Each period ends with a burst.'),
    seconds: durationSeconds.describe('Length of a burst.'),
    factor: z.number().min(1).max(100).describe('How many times higher the tick rate is during a burst.'),
  })
  .refine((bursts) => bursts.seconds <= bursts.everySeconds, {
    path: ['seconds'],
    message: 'A burst cannot last longer than everySeconds',
  });

const outageSchema = z.strictObject({
  atSeconds: z.number().min(0).max(DAY_SECONDS).describe('When the outage begins.'),
  seconds: durationSeconds.describe('How long it lasts.'),
  kind: z
    .enum(['drop', 'silence'])
    .describe('"drop" closes every socket and refuses new ones. "silence" keeps them open and sends nothing.'),
});

export const feedSettingsSchema = z.strictObject({
  ticksPerSecond: z
    .number()
    .min(0)
    .max(SERVER_BOUNDS.ticksPerSecond)
    .default(1000)
    .describe('Price changes per second, over all coins.'),
  coins: z.int().min(1).max(SERVER_BOUNDS.coins).default(500).describe('How many coins the market has.'),
  flushHz: z
    .number()
    .min(0)
    .max(SERVER_BOUNDS.flushHz)
    .default(5)
    .describe('How often per second the latest prices are sent. 0 sends one message per tick.'),
  seed: z.int().min(0).max(0xffff_ffff).default(1).describe('The same seed always gives the same ticks.'),
  distribution: z
    .enum(['skewed', 'even'])
    .default('skewed')
    .describe('"skewed" makes the largest coins trade far more than the rest. "even" gives each the same chance.'),
  bursts: burstsSchema.optional().describe('Recurring periods of a higher tick rate.'),
  outages: z.array(outageSchema).max(1000).optional().describe('Periods during which the sockets fail.'),
});

export type FeedSettings = z.output<typeof feedSettingsSchema>;
