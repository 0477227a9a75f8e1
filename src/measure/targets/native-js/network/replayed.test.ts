import { afterEach, expect, it, vi } from 'vitest';
import { nativeSchema } from '../../../../core/scenario/native.js';
import { Client } from './client.js';
import { ReplayedNetwork } from './replayed.js';

afterEach(() => void vi.unstubAllGlobals());

/** Replays some requests over a transport that reaches nothing, and gives what it was asked for. */
async function replay(native: object, urls: string[], answer = (url: string) => new Response(url)) {
  const asked: string[] = [];
  vi.stubGlobal('fetch', async (url: URL, { method, redirect }: RequestInit) => {
    expect(redirect).toBe('manual');
    asked.push(`${method} ${url}`);
    return answer(String(url));
  });
  const network = new ReplayedNetwork({ name: 's', file: 's.json' }, new Client(nativeSchema.parse(native)));
  await network.hear({
    requests: [],
    handshakes: [],
    fetches: urls.map((url, id) => [id, { method: 'POST', url, headers: [] }]),
  });
  const { replies } = await network.advanceTo(0);
  const refusal = network.caveats().find(({ code }) => code === 'host-refused')?.message;
  return { asked, failed: replies.flatMap(([id, reply]) => ('error' in reply ? [urls[id]] : [])), refusal };
}

const URLS = ['https://api.example.com/feed?page=1', 'https://events.example.net/track', 'http://localhost:4000/own'];

it('refuses every host but this machine, and lists them with the config for each way out', async () => {
  const { asked, failed, refusal } = await replay({}, [...URLS, 'http://localhost.example.com/']);
  expect(asked).toEqual(['POST http://localhost:4000/own']);
  expect(failed).toEqual([URLS[0], URLS[1], 'http://localhost.example.com/']);
  expect(refusal).toContain('allowHosts: ["localhost.example.com","api.example.com","events.example.net"]');
  expect(refusal).toContain('redirects: { "http://localhost.example.com": ');
});

it.each(['api.example.com', '*.example.com'])('lets out a host that is allowed as %s, and no other', async (name) => {
  const { asked, failed } = await replay({ allowHosts: [name] }, URLS);
  expect([asked[0], failed]).toEqual([`POST ${URLS[0]}`, [URLS[1]]]);
});

it.each(['*', 'https://'])('sends all other hosts to a mock under the key %s', async (key) => {
  const redirects = { [key]: 'http://127.0.0.1:1/all', 'https://events.example.net': 'http://127.0.0.1:2' };
  expect(await replay({ redirects }, URLS)).toEqual({
    asked: ['POST http://127.0.0.1:1/all/feed?page=1', 'POST http://127.0.0.1:2/track', `POST ${URLS[2]}`],
    failed: [],
    refusal: undefined,
  });
});

it("follows a mock's redirect on this machine, and not to production", async () => {
  const next: Record<string, string> = { own: '/moved', moved: 'https://api.example.com/' };
  const answer = (url: string) =>
    new Response('', { status: 302, headers: { location: next[url.split('/').at(-1)!]! } });
  const { asked, refusal } = await replay({}, [URLS[2]!], answer);
  expect(asked).toEqual([`POST ${URLS[2]}`, 'GET http://localhost:4000/moved']);
  expect(refusal).toContain('https://api.example.com');
});
