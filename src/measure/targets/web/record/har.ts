import * as z from 'zod';
import { recordEnds } from '../../../../../server/tape/format.js';
import type { ObservedFrame } from '../../../../../server/tape/observed.js';
import { TapeRecorder } from '../../../../../server/tape/recorder.js';
import { UsageError } from '../../../../core/errors.js';
import { readJson } from '../../../../core/input/document.js';
import { validate } from '../../../../core/input/validate.js';
import { LIMITS } from '../../../../core/limits.js';
import { eventText, type Recording } from '../../recording.js';
import { isData } from '../requests.js';

const time = z.number().min(0).max(1e11);
const duration = z.number().max(1e9).nullish();
const headersSchema = z.array(z.object({ name: z.string(), value: z.string() })).default([]);

const entrySchema = z.object({
  startedDateTime: z.string().refine((text) => Number.isFinite(Date.parse(text)), 'must be a date.'),
  time: duration,
  timings: z.object({ receive: duration }).optional(),
  request: z.object({
    method: z.string().regex(/^[a-z-]+$/i),
    url: z.string(),
    headers: headersSchema,
    postData: z.object({ text: z.string().optional() }).optional(),
  }),
  response: z.object({
    status: z.int().max(999),
    headers: headersSchema,
    content: z.object({
      size: z.number().optional(),
      mimeType: z.string().optional(),
      text: z.string().optional(),
      encoding: z.string().optional(),
    }),
  }),
  // Chrome's additions. Their times are in seconds.
  _resourceType: z.string().optional(),
  _fetchedViaServiceWorker: z.boolean().optional(),
  _webSocketMessages: z.array(z.object({ type: z.string(), time, opcode: z.number(), data: z.string() })).optional(),
  _eventSourceMessages: z
    .array(z.object({ time, eventName: z.string(), eventId: z.string(), data: z.string() }))
    .optional(),
});
type Entry = z.output<typeof entrySchema>;

const harSchema = z.object({
  log: z.object(
    { entries: z.array(entrySchema) },
    'this is not a HAR file. Export one from the Network panel of DevTools.',
  ),
});

const TYPES = { document: 'Document', xhr: 'XHR', fetch: 'Fetch', eventsource: 'EventSource', empty: 'Fetch' } as const;

/** Makes a tape of a browser's HAR file. `origin` is the app's, when the file does not show it. */
export function readHar(file: string, origin: string | undefined): Recording {
  const all = validate(harSchema, readJson(file, LIMITS.tapeBytes)).log.entries;
  const entries = all.filter(({ request: { url } }) => /^(http|ws)s?:/.test(url) && URL.canParse(url));
  const appOrigin = origin ?? originOf(entries);
  if (appOrigin === undefined || !/^https?:/.test(appOrigin) || !URL.canParse(appOrigin))
    throw new UsageError(
      `The app's origin is not known from ${file}. Give it, as in --origin https://app.example.com.`,
    );
  const recorder = new TapeRecorder(appOrigin);
  recorder.epochOffsetMs = 0;
  const notes = new Set<string>();
  const skipped = new Set<string>();

  entries.forEach((entry, id) => {
    const { request, response, time: totalMs, timings } = entry;
    const { method, url } = request;
    const askedMs = Date.parse(entry.startedDateTime);
    const frames = framesOf(entry);
    if (frames) {
      const kind = url.startsWith('ws') ? 'websocket' : 'sse';
      // The file does not say when a stream opened, only when it was asked for.
      recorder.open(id, { kind, url, atMs: frames[0]?.atMs ?? askedMs });
      return frames.forEach((frame) => recorder.frame(id, frame));
    }
    if (method === 'OPTIONS' || !isData(url, typeOf(entry), new URL(appOrigin).origin)) return;
    const { text, encoding, size = 0, mimeType = '' } = response.content;
    if (response.status < 200 || response.status === 304 || (text === undefined && size > 0))
      return void skipped.add(url.replace(/\?.*/, ''));
    const body = Buffer.from(text ?? '', encoding === 'base64' ? 'base64' : 'utf8');
    const receiveMs = Math.max(timings?.receive ?? 0, 0);
    const headersMs = askedMs + Math.max((totalMs ?? 0) - receiveMs, 0);
    const ends = recordEnds(body, mimeType);
    if (ends.length > 1)
      notes.add(`A HAR file has no times within a body, so its lines are spread evenly: ${url.replace(/\?.*/, '')}`);
    const chunks = ends.map((end, index) => ({
      atMs: headersMs + (receiveMs * (index + 1)) / ends.length,
      bytes: end - (ends[index - 1] ?? 0),
    }));
    const headers = Object.fromEntries(response.headers.map(({ name, value }) => [name, value]));
    const times = { askedMs, headersMs, chunks };
    recorder.http({ method, url, requestBody: request.postData?.text, status: response.status, headers, body, times });
  });
  return { tape: recorder.tape(), skipped: [...skipped], notes: [...notes] };
}

const headerOf = ({ request }: Entry, wanted: string): string | undefined =>
  request.headers.find(({ name }) => name.toLowerCase() === wanted)?.value;

/** Other browsers do not give the type, but the request's headers do, or failing those the response's. */
function typeOf(entry: Entry): (typeof TYPES)[keyof typeof TYPES] | 'Other' {
  const { mimeType = '' } = entry.response.content;
  const guess = mimeType.includes('html') ? 'document' : /json|event-stream|text\/plain/.test(mimeType) ? 'fetch' : '';
  const named = entry._resourceType ?? headerOf(entry, 'sec-fetch-dest') ?? guess;
  return Object.entries(TYPES).find(([name]) => name === named)?.[1] ?? 'Other';
}

function originOf(entries: Entry[]): string | undefined {
  const page = entries.find((entry) => typeOf(entry) === 'Document' && entry.response.status === 200)?.request.url;
  const url = page ?? entries.map((entry) => headerOf(entry, 'origin') ?? headerOf(entry, 'referer')).find(Boolean);
  return url !== undefined && URL.canParse(url) ? new URL(url).origin : undefined;
}

function framesOf(entry: Entry): ObservedFrame[] | undefined {
  const { _webSocketMessages: messages = [], _eventSourceMessages: events, request, response } = entry;
  if (events && typeOf(entry) === 'EventSource')
    return events.map((event) => ({ from: 'server', data: eventText(event), atMs: event.time * 1000 }));
  if (!request.url.startsWith('ws') || response.status !== 101) return undefined;
  return messages
    .filter(({ opcode }) => opcode === 1 || opcode === 2)
    .map(({ type, time: seconds, opcode, data }) => ({
      from: type === 'send' ? 'client' : 'server',
      data: opcode === 1 ? data : Buffer.from(data, 'base64'),
      atMs: seconds * 1000,
    }));
}
