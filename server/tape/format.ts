import * as z from 'zod';

export const TAPE_FORMAT = { format: 'cv-bench-tape', version: 1 } as const;

const httpUrl = z.url({ protocol: /^https?$/ });
const sinceOpenMs = z.number().min(0);
const text = { text: z.string() };
const binary = { base64: z.base64() };
const frameTiming = { from: z.enum(['client', 'server']), atMs: sinceOpenMs };

const payloadSchema = z.union([z.strictObject(text), z.strictObject(binary)]);
const frameSchema = z.union([
  z.strictObject({ ...frameTiming, ...text }),
  z.strictObject({ ...frameTiming, ...binary }),
]);

const exchangeSchema = z.strictObject({
  method: z.string().regex(/^[A-Z-]+$/),
  url: httpUrl,
  requestDigest: z.string().optional().describe('SHA-256 of the redacted request body.'),
  status: z.int().min(200).max(999),
  headers: z.record(z.string(), z.string()),
  body: payloadSchema,
});

const streamSchema = z.strictObject({
  kind: z.enum(['websocket', 'sse']),
  url: z.url({ protocol: /^(http|ws)s?$/ }),
  frames: z.array(frameSchema),
  closedAtMs: sinceOpenMs.optional().describe('Absent when the stream was still open at the end of the recording.'),
});

export const tapeSchema = z.strictObject({
  format: z.literal(TAPE_FORMAT.format, 'this is not a tape. Make one with `cv-bench record`.'),
  version: z.literal(TAPE_FORMAT.version),
  appOrigin: httpUrl,
  http: z.array(exchangeSchema),
  streams: z.array(streamSchema),
});

export type Tape = z.output<typeof tapeSchema>;
export type Exchange = z.output<typeof exchangeSchema>;
export type Stream = z.output<typeof streamSchema>;
export type Frame = z.output<typeof frameSchema>;
export type Payload = z.output<typeof payloadSchema>;

export function toPayload(data: string | Uint8Array): Payload {
  return typeof data === 'string' ? { text: data } : { base64: Buffer.from(data).toString('base64') };
}

export function fromPayload(payload: Payload): string | Uint8Array {
  // Copied out of Node's buffer pool, so that `.buffer` holds this payload and nothing else.
  return 'text' in payload ? payload.text : new Uint8Array(Buffer.from(payload.base64, 'base64'));
}
