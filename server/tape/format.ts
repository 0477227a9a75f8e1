import * as z from 'zod';

export const TAPE_FORMAT = { format: 'cv-bench-tape', version: 2 } as const;

const httpUrl = z.url({ protocol: /^https?$/ });
const sinceOpenMs = z.number().min(0);
const text = { text: z.string() };
const binary = { base64: z.base64() };
const frameTiming = { from: z.enum(['client', 'server']), atMs: sinceOpenMs };

const identity = {
  ids: z
    .record(z.string(), z.union([z.string(), z.number()]))
    .optional()
    .describe("The client's ids and the placeholders of its secrets, by their paths."),
  shape: z.string().optional().describe('A digest of the rest of its JSON or form.'),
};

const payloadSchema = z.union([z.strictObject(text), z.strictObject(binary)]);
const frameSchema = z.union([
  z.strictObject({ ...frameTiming, ...text, ...identity }),
  z.strictObject({ ...frameTiming, ...binary }),
]);

const exchangeSchema = z.strictObject({
  method: z.string().regex(/^[A-Z-]+$/),
  url: httpUrl,
  requestDigest: z.string().optional().describe('SHA-256 of the masked request body.'),
  status: z.int().min(200).max(999),
  headers: z.record(z.string(), z.string()),
  body: payloadSchema,
  // Format 1 has none of the rest.
  ...identity,
  waitMs: sinceOpenMs.optional().describe('From the request to the headers.'),
  chunks: z
    .array(z.tuple([sinceOpenMs, z.int().min(0)]))
    .optional()
    .describe('For a chunked body: the time of each chunk since the headers, and its bytes.'),
  unfinished: z.literal(true).optional().describe('The body was still streaming at the end of the recording.'),
});

const streamSchema = z.strictObject({
  kind: z.enum(['websocket', 'sse']),
  url: z.url({ protocol: /^(http|ws)s?$/ }),
  frames: z.array(frameSchema),
  closedAtMs: sinceOpenMs.optional().describe('Absent when the stream was still open at the end of the recording.'),
});

export const tapeSchema = z.strictObject({
  format: z.literal(TAPE_FORMAT.format, 'this is not a tape. Make one with `cv-bench record`.'),
  version: z.literal([1, TAPE_FORMAT.version]),
  appOrigin: httpUrl,
  recordedAt: z.iso.datetime().optional().describe('When the first traffic began.'),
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

/** Format 1 does not say when it was recorded, but its servers may have. */
export function recordedAtMs({ recordedAt, http }: Tape): number | undefined {
  const dates = recordedAt === undefined ? http.map(({ headers }) => (headers.age ? '' : headers.date)) : [recordedAt];
  return dates.map((date) => Date.parse(date ?? '')).find(Number.isFinite);
}

/** The offsets at which the events or lines of a streamed body end. Empty for a body of any other type. */
export function recordEnds(body: Uint8Array, contentType: string): number[] {
  if (!/event-stream|nd-?json|jsonl/.test(contentType)) return [];
  const separator = contentType.includes('event-stream') ? /\n\r?\n/g : /\n/g;
  const ends = [...Buffer.from(body).toString('latin1').matchAll(separator)].map((end) => end.index + end[0].length);
  return ends.at(-1) === body.length ? ends : [...ends, body.length];
}
