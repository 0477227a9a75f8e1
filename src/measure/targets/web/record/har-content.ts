import { attempt } from '../../../../../server/attempt.js';
import { recordEnds } from '../../../../../server/tape/format.js';
import type { ObservedExchange, ObservedFrame } from '../../../../../server/tape/observed.js';
import { eventText } from '../../recording.js';
import { headersOf, mimeTypeOf, startOf, type Entry } from './har-entry.js';

/** Why a file lacks something that the app received, and how to get it. */
export const GAPS = {
  body: 'The file lacks the bodies of some responses. Turn off the cache in the Network panel, load the app again and export it, or use `cv-bench record`.',
  cut: 'Some bodies in the file are cut off, as Firefox does at 1 MB. Set devtools.netmonitor.responseBodyLimit to 0 in about:config and export again, or use `cv-bench record`.',
  socket:
    "The file lacks the messages of a socket, as Firefox's and Safari's do. Export it from Chrome, or use `cv-bench record`.",
  events:
    'The file lacks the data of server-sent events, as a sanitised export from Chrome does. Choose "Export HAR (with sensitive data)", which a setting of DevTools turns on, or use `cv-bench record`.',
} as const;
export type Gap = keyof typeof GAPS;

const FIREFOX_BODY_LIMIT = 1024 * 1024;
/** `size` may count a byte order mark, or what gzip adds to a short body. */
const SIZE_SLACK_BYTES = 32;

export function bodyOf(entry: Entry): Buffer | Gap {
  const { request, response } = entry;
  const { text, encoding, size, compression = 0 } = response.content;
  const { status } = response;
  const body = Buffer.from(text ?? '', encoding === 'base64' ? 'base64' : 'utf8');
  if (request.method === 'HEAD' || [204, 205, 301, 302, 303, 307, 308].includes(status)) return body;
  const mimeType = mimeTypeOf(entry);
  if (body.length === 0) {
    const length = Number(headersOf(response)['content-length'] ?? NaN);
    const isEmpty =
      length === 0 || (!(length > 0) && (size ?? text?.length) === 0 && !mimeType.includes('event-stream'));
    return isEmpty && status !== 304 ? body : 'body';
  }
  // For mitmproxy `size` is as it was sent, which may be more than the body.
  const missing = (size ?? 0) + Math.min(compression, 0) - body.length;
  const isAtLimit = body.length === FIREFOX_BODY_LIMIT || text?.length === FIREFOX_BODY_LIMIT;
  if (/[/+]json\b/.test(mimeType)) return (missing > 0 || isAtLimit) && !isJson(body) ? 'cut' : body;
  return isAtLimit || (missing > SIZE_SLACK_BYTES && !/utf-16/i.test(mimeType)) ? 'cut' : body;
}

const isJson = (body: Buffer): boolean =>
  attempt((): unknown => JSON.parse(new TextDecoder().decode(body))) !== undefined;

/** The lines or events of a streamed body are spread evenly, since the file has no times for them. */
export function timesOf(entry: Entry, body: Buffer): NonNullable<ObservedExchange['times']> {
  const askedMs = startOf(entry);
  const receiveMs = Math.max(entry.timings?.receive ?? 0, 0);
  const headersMs = askedMs + Math.max((entry.time ?? 0) - receiveMs, 0);
  const ends = recordEnds(body, mimeTypeOf(entry));
  const chunks = ends.map((end, index) => ({
    atMs: headersMs + (receiveMs * (index + 1)) / ends.length,
    bytes: end - (ends[index - 1] ?? 0),
  }));
  return { askedMs, headersMs, chunks };
}

export function socketFramesOf({ _webSocketMessages: messages }: Entry): ObservedFrame[] | undefined {
  return messages
    ?.filter(({ opcode }) => opcode === 1 || opcode === 2)
    .map(({ type, time: seconds, opcode, data }) => ({
      from: type === 'send' ? 'client' : 'server',
      data: opcode === 1 ? data : Buffer.from(data, 'base64'),
      atMs: seconds * 1000,
    }));
}

/** Undefined unless the file lists the events, each with its data. */
export function listedEventsOf({ _eventSourceMessages: events }: Entry): ObservedFrame[] | undefined {
  if (events?.some(({ data }) => data === undefined)) return undefined;
  return events?.map(({ data = '', ...event }) => ({
    from: 'server',
    data: eventText({ ...event, data }),
    atMs: event.time * 1000,
  }));
}

export function eventsInBody(entry: Entry, body: Buffer): ObservedFrame[] {
  let end = 0;
  return timesOf(entry, body).chunks.map(({ atMs, bytes }) => ({
    from: 'server',
    data: body.toString('utf8', end, (end += bytes)),
    atMs,
  }));
}
