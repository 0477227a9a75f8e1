import { expect, it } from 'vitest';
import { newFailures } from './failures.js';
import { TapeRecorder } from './recorder.js';

type Answer = [path: string, status: number, body?: string, headers?: Record<string, string>];

function tapeOf(origin: string, answers: Answer[], frames?: string[]) {
  const recorder = new TapeRecorder(origin);
  for (const [path, status, body = '[1]', headers = {}] of answers)
    recorder.http({ method: 'GET', url: origin + path, status, headers, body: Buffer.from(body) });
  if (frames) recorder.open(1, { kind: 'websocket', url: 'wss://api.test/live', atMs: 0 });
  for (const data of frames ?? []) recorder.frame(1, { from: 'server', data, atMs: 0 });
  return recorder.tape();
}

const ME: Answer = ['/me', 200];
const GOOD = tapeOf('http://localhost:1', [ME, ['/rows?page=1', 200], ['/rows?page=2', 200], ['/gone', 404]], ['1']);
const failures = (answers: Answer[], unanswered: string[] = [], frames?: string[]) =>
  newFailures(GOOD, tapeOf('http://localhost:2', answers, frames), unanswered);

it.each<[Answer[], string]>([
  [[ME, ['/rows?page=3', 502]], 'GET /rows: status 502'],
  [
    [
      ['/rows?page=1', 200],
      ['/rows?page=2', 429],
    ],
    'GET /rows: status 429',
  ],
  [[ME, ['/rows', 200, '{"errors":[{"message":"down"}],"data":{"rows":null}}']], 'GET /rows: an error in its body'],
  [[ME, ['/rows', 200, '<p>', { 'content-type': 'text/html' }]], 'GET /rows: an HTML page'],
  [[ME, ['/rows', 302, '', { location: '/login' }]], 'GET /rows: a redirect to sign in'],
  [[['/refresh', 401]], 'GET /refresh: status 401'],
])('finds the failure that would take the place of data (%#)', (answers, failure) => {
  expect(failures(answers)).toEqual([failure]);
});

it('finds what got no answer, and a stream that stayed silent', () => {
  expect(failures([ME], ['http://localhost:2/rows', 'wss://api.test/live'])).toEqual([
    'GET /rows: no answer',
    'stream wss://api.test/live: no answer',
  ]);
  expect(failures([ME], [], [])).toEqual(['stream wss://api.test/live: no message']);
});

it('allows old and new errors beside data, a retry that succeeds, and calls that are no longer made', () => {
  expect(
    failures([
      ['/me', 401],
      ['/me', 200, '{"error":null}'],
      ['/gone', 404],
      ['/new', 500],
    ]),
  ).toEqual([]);
});
