import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { cli, writeFiles } from '../support/cli.js';
import { workspace } from '../support/workspace.js';
import { measure, page, site, TAPE } from './pages.js';

const BEGAN = Date.parse('2024-03-01T12:00:00Z');

function entry(type: string, url: string, response: object, more: object = {}) {
  return {
    startedDateTime: new Date(BEGAN).toISOString(),
    time: 200,
    timings: { wait: 190, receive: 10 },
    _resourceType: type,
    request: { method: 'GET', url, headers: [{ name: 'Authorization', value: 'Bearer SECRET-BEARER' }] },
    response: {
      status: 200,
      headers: [{ name: 'Set-Cookie', value: 'session=SECRET-COOKIE' }],
      content: {},
      ...response,
    },
    ...more,
  };
}

const message = (type: string, afterMs: number, data: object) => ({
  type,
  time: (BEGAN + afterMs) / 1000,
  opcode: 1,
  data: JSON.stringify(data),
});

const ENTRIES = [
  entry('document', 'https://app.example.com/', { content: { mimeType: 'text/html', text: '<p>' } }),
  entry('script', 'https://app.example.com/main.js', { content: { text: 'old build' } }),
  entry('fetch', 'https://app.example.com/api/pairs?token=SECRET-TOKEN', {
    content: { text: btoa('BTC'), encoding: 'base64' },
  }),
  entry('fetch', 'https://app.example.com/api/large', { content: { size: 9e6 } }),
  entry(
    'websocket',
    'wss://stream.example.com/',
    { status: 101 },
    {
      _webSocketMessages: [
        message('send', 300, { type: 'subscribe', id: 'recorded-id-1', apiKey: 'SECRET-KEY' }),
        ...[1, 2, 3].map((price) => message('receive', 300 + 100 * price, { id: 'recorded-id-1', price })),
      ],
    },
  ),
];

it('makes a tape of a HAR file, without its secrets, that plays at the time of its recording', async () => {
  const script = `fetch('/api/pairs?token=other').then((answer) => answer.text()).then((pair) => {
    const id = crypto.randomUUID(), socket = new WebSocket('wss://stream.example.com/');
    socket.onopen = () => socket.send(JSON.stringify({ type: 'subscribe', id, apiKey: 'another' }));
    socket.onmessage = ({ data }) => data.includes(id) && (out.textContent = [pair, JSON.parse(data).price, new Date().getFullYear()].join(' '));
  });`;
  const folder = site(page(script), {
    ...TAPE,
    steps: [{ expect: { text: 'BTC 3 2024' } }, { wait: { seconds: 0.1 } }],
  });
  writeFiles(folder, { 's.har': { log: { version: '1.2', entries: ENTRIES } } });
  const { json, stderr } = await cli(folder, ['tape', 's.har', '--json']);
  expect(json, stderr).toMatchObject({
    requests: 1,
    streams: 1,
    frames: 4,
    skipped: ['https://app.example.com/api/large'],
  });
  expect(readFileSync(join(folder, 's.tape.json'), 'utf8')).not.toMatch(/SECRET|old build/);
  expect((await measure(folder)).doubts).toEqual([]);
  await measure(folder, 'live');
});

it.each([
  ['tape', { hello: 1 }, 'this is not a HAR file'],
  ['tape', { log: { entries: ENTRIES.slice(0, 2) } }, 'holds no request for data'],
  ['tape', { log: { entries: ENTRIES.slice(2) } }, '--origin'],
  ['import', { log: { entries: [] } }, 'Give it to `cv-bench tape`'],
])('%s says what is wrong with a file (%#)', async (command, content, said) => {
  const { code, stderr } = await cli(workspace({ 'a.har': content }), [command, 'a.har']);
  expect([code, stderr]).toEqual([2, expect.stringContaining(said)]);
});

it('keeps a tape that has data where the HAR file has an error', async () => {
  const har = (status: number) => ({
    log: { entries: [ENTRIES[0], entry('fetch', 'https://app.example.com/api', { status, content: { text: '1' } })] },
  });
  const folder = workspace({ 'good.har': har(200), 'bad.har': har(503) });
  await cli(folder, ['tape', 'good.har']);
  const { code, stderr } = await cli(folder, ['tape', 'bad.har', '--out', 'good.tape.json']);
  expect([code, stderr]).toEqual([2, expect.stringContaining('GET /api: status 503')]);
  expect(readFileSync(join(folder, 'good.tape.json'), 'utf8')).toContain('"status": 200');
  expect((await cli(folder, ['tape', 'bad.har', '--json'])).json.failures).toEqual(['GET /api: status 503']);
});
