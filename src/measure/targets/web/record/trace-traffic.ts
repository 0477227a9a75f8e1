import * as z from 'zod';
import type { Trace } from '../../../../project/scenario/playwright/trace.js';
import type { Recording } from '../../recording.js';
import { harSchema, startOf, type Entry } from './har-entry.js';
import { readEntries } from './har.js';

/** Version 8 names a body by `_sha1`, and version 10 by `_file`. */
const storedSchema = z.looseObject({ _file: z.string().optional(), _sha1: z.string().optional() });
const requestSchema = z.looseObject({
  _apiRequest: z.boolean().optional(),
  request: z.looseObject({ url: z.string(), postData: storedSchema.optional() }),
  response: z.looseObject({ content: storedSchema }),
});
const frameSchema = z.looseObject({ time: z.number() });

/** Makes a tape of what a test's page asked for and got, from its mocks too. */
export function readTraceTraffic(trace: Trace, origin: string): Recording {
  const stored = ({ _file, _sha1 }: z.output<typeof storedSchema> = {}): Buffer | undefined =>
    trace.resource(_file ?? _sha1 ?? '');
  const entries = trace.requests.flatMap((each): Entry[] => {
    const entry = requestSchema.safeParse(each).data;
    // The test's own requests are not the page's.
    if (!entry || entry._apiRequest) return [];
    const { request, response } = entry;
    const [sent, body] = [stored(request.postData), stored(response.content)];
    const isSocket = request.url.startsWith('ws');
    const frames = (isSocket ? body?.toString().split('\n').filter(Boolean) : undefined)?.map((line) =>
      frameSchema.parse(JSON.parse(line)),
    );
    const whole = {
      ...entry,
      request: { ...request, ...(sent && { postData: { text: sent.toString() } }) },
      response: {
        ...response,
        content: {
          ...response.content,
          ...(body && { text: body.toString('base64'), encoding: 'base64', size: body.length }),
        },
      },
      _webSocketMessages: frames?.map((frame) => ({ ...frame, time: frame.time / 1000 })),
    };
    return harSchema.safeParse({ log: { entries: [whole] } }).data?.log.entries ?? [];
  });
  return readEntries(
    trace.titles.join(' › '),
    entries.sort((a, b) => startOf(a) - startOf(b)),
    origin,
  );
}
