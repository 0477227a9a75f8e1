import { z } from 'zod';

const LOCAL_FEED = 'http://127.0.0.1:8787';

const settingsSchema = z.object({
  variant: z.string().default('default'),
  coins: z.coerce.number().int().positive().default(500),
  flushHz: z.coerce.number().nonnegative().default(5),
  heartbeatMs: z.coerce.number().positive().default(45_000),
  feed: z.url({ protocol: /^https?$/ }).transform((url) => new URL(url).origin),
  telemetry: z.stringbool().default(false),
});

export type Settings = z.infer<typeof settingsSchema>;

/** Reads the query string of a page address or a deep link. `null` is a launch from the home screen. */
export function parseSettings(launchUrl: string | null): Settings {
  const url = new URL(launchUrl ?? LOCAL_FEED);
  const feed = url.protocol.startsWith('http') ? url.origin : LOCAL_FEED;
  const result = settingsSchema.safeParse({ feed, ...Object.fromEntries(url.searchParams) });
  if (!result.success) throw new Error(`The launch URL has invalid settings.\n${z.prettifyError(result.error)}`);
  return result.data;
}
