import { expect, test } from 'vitest';
import { createTapePlayer } from './player.js';
import { TapeRecorder, type ObservedExchange } from './recorder.js';

/** Each exchange answers with its own index. */
function replay(...exchanges: (Partial<ObservedExchange> & { url: string })[]) {
  const recorder = new TapeRecorder('http://old.test:3000');
  exchanges.forEach((exchange, index) => {
    recorder.http({ method: 'GET', status: 200, headers: {}, body: Buffer.from(String(index)), ...exchange });
  });
  const player = createTapePlayer(recorder.tape(), { speed: 1, appOrigin: 'http://new.test:4000' });
  const reply = (url: string, method = 'GET', body?: string) => player.respond({ method, url: new URL(url), body });
  const answer = (...request: Parameters<typeof reply>) => {
    const body = reply(...request)?.body;
    return body && Number(new TextDecoder().decode(body));
  };
  return { reply, answer };
}

test('repeated requests get the answers in order, the last repeating', () => {
  const url = 'https://api.test/a';
  const { answer } = replay({ url }, { url });
  expect([answer(url), answer(url), answer(url)]).toEqual([0, 1, 1]);
  expect([answer(url, 'DELETE'), answer('https://other.test/a')]).toEqual([undefined, undefined]);
});

test('a read after a write skips what the recording only read again before it', () => {
  const url = 'https://api.test/a';
  const same = { url, body: Buffer.from('7') };
  const { answer } = replay(same, same, same, { url }, { url, method: 'PUT' }, { url });
  expect([answer(url), answer(url, 'PUT'), answer(url), answer(url)]).toEqual([7, 4, 3, 5]);
});

test('query order and secrets are ignored, and cache busters only when nothing else matches', () => {
  const { answer } = replay({ url: 'https://api.test/?a=1&token=x&_=1' }, { url: 'https://api.test/?a=1&token=x&_=2' });
  expect(answer('https://api.test/?_=2&token=y&a=1')).toBe(1);
  expect(answer('https://api.test/?token=y&a=1&since=1735689600000')).toBe(0);
  expect(answer('https://api.test/?a=2&token=x&_=1')).toBeUndefined();
});

test('a POST prefers the answer to the same body', () => {
  const url = 'https://api.test/graphql';
  const { answer } = replay(...['{"q":"a"}', '{"q":"b"}'].map((requestBody) => ({ url, method: 'POST', requestBody })));
  expect(['{"q": "b"}', '{"q":"b"}', '{"q":"c"}'].map((body) => answer(url, 'POST', body))).toEqual([1, 1, 0]);
});

test('URLs, redirects and CORS follow the app to its new origin', () => {
  const { reply } = replay({ url: 'http://old.test:3000/a', status: 302, headers: { location: '/b' } });
  expect(reply('http://new.test:4000/a')?.headers).toMatchObject({
    location: 'http://new.test:4000/b',
    'access-control-allow-origin': 'http://new.test:4000',
  });
  expect(reply('http://new.test:4000/a', 'OPTIONS')?.status).toBe(204);
  expect(reply('http://new.test:4000/b', 'OPTIONS')).toBeUndefined();
});
