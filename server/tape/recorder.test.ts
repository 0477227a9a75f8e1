import { expect, test } from 'vitest';
import { tapeSchema } from './format.js';
import { TapeRecorder, type ObservedExchange } from './recorder.js';

const SECRET = 'hunter2';
const maskedAt = (path: string) => ({ ids: { [path]: 'REDACTED0001' }, shape: expect.any(String) });

function recordHttp(exchange: Partial<ObservedExchange>) {
  const recorder = new TapeRecorder('http://app.test');
  const defaults = { method: 'GET', url: 'https://api.test/a', status: 200, headers: {}, body: new Uint8Array() };
  recorder.http({ ...defaults, ...exchange });
  return tapeSchema.parse(JSON.parse(JSON.stringify(recorder.tape()))).http[0];
}

test.each([
  `https://me:${SECRET}@api.test/`,
  `https://api.test/?access_token=${SECRET}`,
  `https://api.test/?a=1&apiKey=${SECRET}`,
  `https://api.test/?X-Amz-Signature=${SECRET}`,
  `https://api.test/?q=eyJhbGciOiJub25lIn0.${SECRET}.x`,
  `https://api.test/?next=${encodeURIComponent(`/home?token=${SECRET}`)}`,
  `https://api.test/?variables=${encodeURIComponent(`{"password":"${SECRET}"}`)}`,
  `https://api.test/#id_token=${SECRET}`,
])('the secret in %s is left out of the URL and the headers', (url) => {
  const exchange = recordHttp({ url, headers: { Location: url, Link: `<${url}>; rel="next"` } });
  expect(Object.keys(exchange!.headers)).toEqual(['location', 'link']);
  expect(JSON.stringify(exchange)).not.toContain(SECRET);
});

test('harmless query values keep their spelling', () => {
  const url = 'https://api.test/?ids=a,b&author=x%20y&side=buy&sortKey=name&flag';
  expect(recordHttp({ url })?.url).toBe(url);
});

test('cookies and transfer headers are left out, and a token in a header is masked', () => {
  const names = ['Set-Cookie', 'Authorization', 'X-Api-Key', 'X-CSRF-Token', 'Content-Encoding', 'Content-Length'];
  const headers = { ...Object.fromEntries(names.map((name) => [name, SECRET])), Vary: 'Accept\nOrigin' };
  expect(recordHttp({ headers })?.headers).toEqual({
    authorization: 'REDACTED0001',
    'x-api-key': 'REDACTED0001',
    'x-csrf-token': 'REDACTED0001',
    vary: 'Accept, Origin',
  });
});

test.each([
  ['{"user":"a","password":"one"}', '{ "password": "two", "user": "a" }'],
  ['user=a&password=one', 'user=a&password=two'],
])('the digest of %s does not depend on its secret', (one, two) => {
  expect(recordHttp({ requestBody: one })).toEqual(recordHttp({ requestBody: two }));
  expect(recordHttp({ requestBody: one })).not.toEqual(recordHttp({ requestBody: one.replace('a', 'b') }));
});

test('a body is text where it can be', () => {
  expect(recordHttp({ body: Buffer.from('\ufeffé') })?.body).toEqual({ text: '\ufeffé' });
  expect(recordHttp({ body: Uint8Array.of(255) })?.body).toEqual({ base64: '/w==' });
  expect(recordHttp({ url: 'data:text/plain,a' })).toBeUndefined();
});

test.each([
  [
    `{"op":"subscribe","with":[{"authToken":"${SECRET}"}]}`,
    { text: '{"op":"subscribe","with":[{"authToken":"REDACTED"}]}', ...maskedAt('with.0.authToken') },
  ],
  [`{"op":"login","args":["${SECRET}"]}`, { text: '{"args":"REDACTED","op":"login"}', ...maskedAt('args.0') }],
  [`CONNECT\npasscode:${SECRET}`, { text: 'REDACTED' }],
  [`42["subscribe","${SECRET}"]`, { text: 'subscribe', ...maskedAt('1') }],
  [Buffer.from(SECRET), { base64: '' }],
])('client message %# is kept only in outline, timed from the opening', (data, payload) => {
  const recorder = new TapeRecorder('http://app.test');
  recorder.open('a', { kind: 'websocket', url: `wss://api.test/?token=${SECRET}`, atMs: 1000 });
  recorder.frame('a', { from: 'client', data, atMs: 1005 });
  recorder.close('a', 1020);
  recorder.frame('a', { from: 'server', data: 'too late', atMs: 1030 });
  expect(tapeSchema.parse(recorder.tape()).streams).toEqual([
    {
      kind: 'websocket',
      url: 'wss://api.test/?token=REDACTED0001',
      frames: [{ from: 'client', atMs: 5, ...payload }],
      closedAtMs: 20,
    },
  ]);
});
