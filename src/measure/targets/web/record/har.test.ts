import { join } from 'node:path';
import { expect, it } from 'vitest';
import { fromPayload } from '../../../../../server/tape/format.js';
import { workspace } from '../../../../../test/support/workspace.js';
import { readHar } from './har.js';

const APP = 'https://app.test';
const pairs = (headers: object) => Object.entries(headers).map(([name, value]) => ({ name, value }));

function entry(url: string, content: object, { status = 200, sent = {}, atMs = 0, response = {}, more = {} } = {}) {
  return {
    startedDateTime: new Date(1e12 + atMs).toISOString(),
    time: 20,
    request: { method: 'GET', url: url.replace(/^\//, `${APP}/`), headers: pairs(sent) },
    response: { status, content, ...response },
    ...more,
  };
}
const json = (text: string) => ({ mimeType: 'application/json', size: text.length, text });
const PAGE = entry('/', { mimeType: 'text/html', text: '<p>' });

function read(...entries: object[]) {
  const recording = readHar(join(workspace({ 'a.har': { log: { entries } } }), 'a.har'), undefined);
  const answers = recording.tape.http.map(
    ({ url, status, body }) => `${url.replace(APP, '')} ${status} ${String(fromPayload(body))}`,
  );
  return { ...recording, answers };
}

it('takes a 304 for what the browser had kept, and not the referrer for the app', () => {
  const sent = { 'Sec-Fetch-Dest': 'document', Referer: 'https://search.test/' };
  const { tape, answers, skipped } = read(
    entry('/', { mimeType: 'text/html', text: '<p>' }, { status: 304, sent }),
    entry('/main.js', { mimeType: 'text/javascript', text: '1' }),
    entry('/coins', json('[2]'), { status: 304 }),
    entry('/coins', json(''), { status: 304 }),
    entry('/orders', json(''), { status: 304 }),
  );
  expect([tape.appOrigin, answers, skipped]).toEqual([APP, ['/coins 200 [2]', '/coins 200 [2]'], [`${APP}/orders`]]);
});

const EVENTS = { mimeType: 'text/event-stream', size: 0 };
const SANITISED = {
  _resourceType: 'eventsource',
  _eventSourceMessages: [{ time: 1, eventName: 'message', eventId: '' }],
};

it.each([
  [entry('https://cdn.test/logo.png', { mimeType: 'image/png' }), 'lacks the bodies'],
  [entry('/a', { mimeType: 'application/json', size: -1 }), 'lacks the bodies'],
  [entry('/a', json(''), { response: { headers: pairs({ 'Content-Length': '9' }) } }), 'lacks the bodies'],
  [entry('/a', { ...EVENTS, text: '' }), 'lacks the bodies'],
  [entry('/a', { ...json('[1,2'), size: 9 }), 'responseBodyLimit'],
  [entry('/a', { mimeType: 'text/csv', size: 9000, text: 'a'.repeat(1024 * 1024) }), 'responseBodyLimit'],
  [entry('wss://app.test/live', {}, { status: 101 }), 'messages of a socket'],
  [entry('/a', EVENTS, { more: SANITISED }), 'with sensitive data'],
])('leaves out what the file lacks, and says why (%#)', (lacking, cause) => {
  const { tape, answers, skipped, notes } = read(PAGE, lacking, entry('/empty', json('')));
  expect([answers, tape.streams, skipped]).toEqual([['/empty 200 '], [], [lacking.request.url]]);
  expect(notes).toEqual([expect.stringContaining(cause)]);
});

it('reads the socket, the events and the sizes that mitmproxy writes', () => {
  const _webSocketMessages = [{ type: 'receive', time: 1, opcode: 1, data: '{"p":1}' }];
  const { tape, skipped } = read(
    PAGE,
    entry('/live', {}, { status: 101, more: { _resourceType: 'websocket', _webSocketMessages } }),
    entry('/news', { ...EVENTS, text: 'data: é\n\ndata: 2\n\n' }),
    entry('/short', { mimeType: 'text/plain', size: 60, compression: -58, text: 'ok' }),
  );
  expect(skipped).toEqual([]);
  expect(tape.streams).toMatchObject([
    { kind: 'websocket', url: 'wss://app.test/live', frames: [{ text: '{"p":1}' }] },
    { kind: 'sse', frames: [{ text: 'data: é\n\n' }, { text: 'data: 2\n\n' }] },
  ]);
});

it('has once what a service worker passed on, and none of the build', () => {
  const served = { _fetchedViaServiceWorker: true };
  const script = { mimeType: 'text/javascript', text: 'old' };
  const { answers } = read(
    PAGE,
    entry('/main.js', script),
    entry('/main.js', script, { more: { _resourceType: 'fetch' } }),
    entry('/poll', json('0')),
    ...[1, 2].flatMap((count) => [
      entry('/poll', json(`${count}`), { atMs: 500 * count, response: served }),
      entry('/poll', json(count === 1 ? '1' : ''), { atMs: 500 * count + 2 }),
    ]),
    entry('/poll', json('3'), { atMs: 1500, response: served }),
  );
  expect(answers).toEqual([0, 1, 2, 3].map((count) => `/poll 200 ${count}`));
});

it('masks the secrets of requests that are not on the tape, there and in what is printed', () => {
  const recording = read(
    entry('/', { mimeType: 'text/html', text: '<p>' }, { sent: { Cookie: 'id=FAKEcookie' } }),
    entry('/me', json('{"echo":"FAKEcookie"}')),
    entry('https://bob:FAKEbasic@api.test/down;jsessionid=FAKEsession', {}, { status: 0 }),
  );
  expect(JSON.stringify(recording)).not.toContain('FAKE');
  expect(recording.skipped).toEqual([expect.stringMatching(/^https:..api.test.down;jsessionid=REDACTED\d+$/)]);
});
