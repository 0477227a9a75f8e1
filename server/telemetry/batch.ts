import * as z from 'zod';

export interface TelemetrySample {
  fps: number;
  /** By the device's clock, in milliseconds since the epoch. */
  timestamp: number;
  screenName: string;
  /** Empty if the app gave none. */
  appVersion: string;
  /** Every other field that the app sent. */
  extra: Record<string, string | number | boolean | null>;
}

const label = z.string().max(200);
const epochMs = z.number().min(0).max(Number.MAX_SAFE_INTEGER).transform(Math.round);

const sampleSchema = z
  .object({
    fps: z.number().min(0).max(1000),
    timestamp: z.union([epochMs, z.iso.datetime({ offset: true }).transform(Date.parse)], {
      error: 'expected milliseconds since the epoch, or an ISO date and time',
    }),
    screenName: label.min(1),
    appVersion: label.default(''),
  })
  .catchall(
    z.union([z.number(), label, z.boolean(), z.null()], { error: 'expected a number, string, boolean or null' }),
  )
  .transform(({ fps, timestamp, screenName, appVersion, ...extra }) => ({
    fps,
    timestamp,
    screenName,
    appVersion,
    extra,
  }));

const envelopeSchema = z.object({ perf: z.array(z.unknown()) });

/** Reads a request's body. One bad sample spoils the batch, so that a sender never has to work out what was kept. */
export function parseBatch(body: string): { samples: TelemetrySample[] } | { problem: string } {
  let json: unknown;
  try {
    json = JSON.parse(body.replace(/^\uFEFF/, ''));
  } catch {
    return { problem: 'The body is not JSON.' };
  }
  const envelope = envelopeSchema.safeParse(json);
  if (!envelope.success) return { problem: 'The body must be {"perf": [{fps, timestamp, screenName}]}.' };

  // One at a time: zod would otherwise describe every fault in a megabyte of them before it gave up.
  const samples: TelemetrySample[] = [];
  for (const [index, item] of envelope.data.perf.entries()) {
    const sample = sampleSchema.safeParse(item);
    if (!sample.success) {
      const [issue] = sample.error.issues;
      return { problem: `${[`perf[${index}]`, ...(issue?.path ?? [])].join('.')}: ${issue?.message}` };
    }
    samples.push(sample.data);
  }
  return { samples };
}
