import * as z from 'zod';

const time = z.number().min(0).max(1e11);
const duration = z.number().max(1e9).nullish();
const pairsSchema = z.array(z.object({ name: z.string(), value: z.string().default('') })).default([]);

const entrySchema = z.object({
  startedDateTime: z.string().refine((text) => Number.isFinite(Date.parse(text)), 'must be a date.'),
  time: duration,
  timings: z.object({ receive: duration }).optional(),
  request: z.object({
    method: z.string().regex(/^[a-z-]+$/i),
    url: z.string(),
    headers: pairsSchema,
    cookies: pairsSchema,
    postData: z.object({ text: z.string().nullish(), params: pairsSchema }).optional(),
  }),
  response: z.object({
    status: z.int().max(999),
    headers: pairsSchema,
    cookies: pairsSchema,
    content: z.object({
      size: z.number().optional(),
      compression: z.number().optional(),
      mimeType: z.string().nullish(),
      text: z.string().nullish(),
      encoding: z.string().nullish(),
    }),
    _fetchedViaServiceWorker: z.boolean().optional(),
  }),
  // Chrome's additions, some of which mitmproxy writes too. Their times are in seconds.
  _resourceType: z.string().nullish(),
  _webSocketMessages: z.array(z.object({ type: z.string(), time, opcode: z.number(), data: z.string() })).optional(),
  // A sanitised export has no `data`.
  _eventSourceMessages: z
    .array(z.object({ time, eventName: z.string(), eventId: z.string(), data: z.string().optional() }))
    .optional(),
});
export type Entry = z.output<typeof entrySchema>;

export const harSchema = z.object({
  log: z.object(
    { entries: z.array(entrySchema) },
    'this is not a HAR file. Export one from the Network panel of DevTools.',
  ),
});

/** By their names in lower case, with repeated ones joined as the DevTools protocol joins them. */
export function headersOf({ headers }: Entry['request' | 'response']): Record<string, string> {
  const joined = new Map<string, string>();
  for (const { name, value } of headers) {
    const earlier = joined.get(name.toLowerCase());
    joined.set(name.toLowerCase(), earlier === undefined ? value : `${earlier}\n${value}`);
  }
  return Object.fromEntries(joined);
}

export const mimeTypeOf = ({ response }: Entry): string =>
  response.content.mimeType || (headersOf(response)['content-type'] ?? '');

export const startOf = ({ startedDateTime }: Entry): number => Date.parse(startedDateTime);

export function requestBodyOf({ request: { postData } }: Entry): string | undefined {
  const form = new URLSearchParams(postData?.params.map(({ name, value }): [string, string] => [name, value]));
  return postData?.text || form.toString() || undefined;
}

const TYPES = new Map<string, 'Document' | 'XHR' | 'Fetch' | 'EventSource'>([
  ['document', 'Document'],
  ['iframe', 'Document'],
  ['frame', 'Document'],
  ['xhr', 'XHR'],
  ['fetch', 'Fetch'],
  ['empty', 'Fetch'],
  ['eventsource', 'EventSource'],
]);
const ASSET_TYPE = /script|css|^image|font|wasm|^audio|^video/;

/** Only Chrome gives the type. Elsewhere the request's headers do, or failing those the response's. */
export function typeOf(entry: Entry): 'Document' | 'XHR' | 'Fetch' | 'EventSource' | 'Other' {
  const mimeType = mimeTypeOf(entry);
  const guess = mimeType.includes('html') ? 'document' : ASSET_TYPE.test(mimeType) ? 'other' : 'fetch';
  return TYPES.get(entry._resourceType ?? headersOf(entry.request)['sec-fetch-dest'] ?? guess) ?? 'Other';
}

/** mitmproxy gives a socket the URL of its handshake. */
export function isSocket({ request, response, _resourceType }: Entry): boolean {
  return request.url.startsWith('ws') || response.status === 101 || _resourceType === 'websocket';
}
