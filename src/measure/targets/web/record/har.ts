import type { Stream } from '../../../../../server/tape/format.js';
import type { ObservedFrame } from '../../../../../server/tape/observed.js';
import { TapeRecorder } from '../../../../../server/tape/recorder.js';
import { UsageError } from '../../../../core/errors.js';
import { readJson } from '../../../../core/input/document.js';
import { validate } from '../../../../core/input/validate.js';
import { LIMITS } from '../../../../core/limits.js';
import { placeOfRequest } from '../../../../probe/protocol.js';
import { finishRecording, type Recording } from '../../recording.js';
import { isData } from '../requests.js';
import { bodyOf, eventsInBody, GAPS, listedEventsOf, socketFramesOf, timesOf, type Gap } from './har-content.js';
import { harSchema, headersOf, isSocket, mimeTypeOf, requestBodyOf, startOf, typeOf, type Entry } from './har-entry.js';
import { mergeWorkerRequests } from './har-service-worker.js';

const NOT_MODIFIED = 304;

/** Makes a tape of a browser's or a proxy's HAR file. `origin` is the app's, when the file does not show it. */
export function readHar(file: string, origin: string | undefined): Recording {
  return readEntries(file, validate(harSchema, readJson(file, LIMITS.tapeBytes)).log.entries, origin);
}

export function readEntries(file: string, all: Entry[], origin: string | undefined): Recording {
  const entries = all.filter(({ request: { url } }) => /^(http|ws)s?:/.test(url) && URL.canParse(url));
  const appOrigin = origin ?? originOf(entries);
  if (appOrigin === undefined || !/^https?:/.test(appOrigin) || !URL.canParse(appOrigin))
    throw new UsageError(
      `The app's origin is not known from ${file}. Give it, as in --origin https://app.example.com.`,
    );
  const reader = new EntryReader(new URL(appOrigin).origin);
  for (const entry of entries) reader.inspect(entry);
  for (const entry of mergeWorkerRequests(entries)) reader.read(entry);
  return reader.finish();
}

function originOf(entries: Entry[]): string | undefined {
  const isShown = ({ response: { status } }: Entry): boolean => status === 200 || status === NOT_MODIFIED;
  const page = entries.find((entry) => typeOf(entry) === 'Document' && isShown(entry))?.request.url;
  // A page's referrer is where the user came from.
  const headers = entries.filter((entry) => typeOf(entry) !== 'Document').map(({ request }) => headersOf(request));
  const named = [page, ...headers.map((each) => each.origin), ...headers.map((each) => each.referer)];
  return named.find((url) => url !== undefined && URL.canParse(url));
}

class EntryReader {
  private readonly recorder: TapeRecorder;
  private readonly skipped = new Set<string>();
  private readonly notes = new Set<string>();
  /** The last answer to each URL, for which a later 304 stands. */
  private readonly cached = new Map<string, Entry['response']>();
  /** What the page loaded as a part of its build. A service worker fetches the same as if it were data. */
  private readonly built = new Set<string>();
  private streams = 0;

  constructor(private readonly appOrigin: string) {
    this.recorder = new TapeRecorder(appOrigin);
    this.recorder.epochOffsetMs = 0;
  }

  inspect(entry: Entry): void {
    const { request, response } = entry;
    const cookie = [...request.cookies, ...response.cookies].map(({ name, value }) => `${name}=${value}`).join(';');
    this.recorder.inspect({ url: request.url, headers: headersOf(request), requestBody: requestBodyOf(entry) });
    for (const headers of [headersOf(response), { cookie }]) this.recorder.inspect({ headers });
    if (!isData(request.url, typeOf(entry), this.appOrigin)) this.built.add(`${mimeTypeOf(entry)} ${request.url}`);
  }

  read(entry: Entry): void {
    const { method, url } = entry.request;
    if (isSocket(entry)) return this.readSocket(entry);
    if (method === 'OPTIONS' || method === 'CONNECT' || !isData(url, typeOf(entry), this.appOrigin)) return;
    if (method === 'GET' && this.built.has(`${mimeTypeOf(entry)} ${url}`)) return;
    if (entry.response.status < 200) return this.skip(url);
    const events = typeOf(entry) === 'EventSource' && listedEventsOf(entry);
    if (events) return this.addStream('sse', url, entry, events);
    this.readAnswer(entry.response.status === NOT_MODIFIED ? this.fromCache(entry) : entry);
  }

  finish(): Recording {
    return finishRecording(this.recorder, this.skipped, this.notes);
  }

  private readSocket(entry: Entry): void {
    const url = entry.request.url.replace(/^http/, 'ws');
    const frames = socketFramesOf(entry);
    if (entry.response.status !== 101 && !frames?.length) this.skip(url);
    else if (frames) this.addStream('websocket', url, entry, frames);
    else this.skip(url, 'socket');
  }

  /** The browser gave the app what it had kept, as a 200. */
  private fromCache(entry: Entry): Entry {
    const { request, response } = entry;
    const headers = [...response.headers];
    if (!headersOf(response)['content-type'] && mimeTypeOf(entry))
      headers.push({ name: 'content-type', value: mimeTypeOf(entry) });
    const kept = response.content.text ? { ...response, status: 200, headers } : this.cached.get(request.url);
    return { ...entry, response: kept ?? response };
  }

  private readAnswer(entry: Entry): void {
    const { request, response } = entry;
    const { method, url } = request;
    const body = bodyOf(entry);
    if (typeof body === 'string') return this.skip(url, entry._eventSourceMessages?.length ? 'events' : body);
    if (method === 'GET' && response.status === 200) this.cached.set(url, response);
    const times = timesOf(entry, body);
    if (times.chunks.length > 1)
      this.notes.add(`A HAR file has no times within a body, so its lines are spread evenly: ${placeOfRequest(url)}`);
    const isEventSource = typeOf(entry) === 'EventSource';
    // Only Chrome says whether an EventSource or a fetch asked for events, so the tape answers both.
    const mayBeEventSource = !entry._resourceType && method === 'GET' && mimeTypeOf(entry).includes('event-stream');
    if (isEventSource || mayBeEventSource) this.addStream('sse', url, entry, eventsInBody(entry, body));
    if (isEventSource) return;
    const { status } = response;
    this.recorder.http({
      method,
      url,
      requestBody: requestBodyOf(entry),
      status,
      headers: headersOf(response),
      body,
      times,
    });
  }

  private addStream(kind: Stream['kind'], url: string, entry: Entry, frames: ObservedFrame[]): void {
    const id = this.streams++;
    // The file does not say when a stream opened, only when it was asked for.
    this.recorder.open(id, { kind, url, atMs: frames[0]?.atMs ?? startOf(entry) });
    for (const frame of frames) this.recorder.frame(id, frame);
  }

  private skip(url: string, gap?: Gap): void {
    this.skipped.add(placeOfRequest(url));
    if (gap) this.notes.add(GAPS[gap]);
  }
}
