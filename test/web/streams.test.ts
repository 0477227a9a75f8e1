import { createServer } from 'node:http';
import { describe, expect, it } from 'vitest';
import { WebSocketServer } from 'ws';
import { cli, writeFiles } from '../support/cli.js';
import { every, gateSlow, listen, measure, page, record, site, TAPE } from './pages.js';

const CORS = { 'access-control-allow-origin': '*' };
const formatOne = (rest: object) => ({
  format: 'cv-bench-tape',
  version: 1,
  appOrigin: 'http://127.0.0.1:1',
  http: [],
  streams: [],
  ...rest,
});
const near = (wanted: number, by: number) =>
  expect.toSatisfy((value) => Math.abs(value - wanted) <= by, `${wanted} ± ${by}`);

describe('a streamed body', () => {
  const READERS = {
    fetch: (
      url: string,
    ) => `const reader = (await fetch('${url}', { method: 'POST' })).body.pipeThrough(new TextDecoderStream()).getReader();
      for (let next; !(next = await reader.read()).done; ) draw(next.value);
      out.textContent = 'ended';`,
    xhr: (url: string) => `const request = new XMLHttpRequest(); request.open('POST', '${url}');
      request.onprogress = () => draw(request.responseText); request.onload = () => (out.textContent = 'ended'); request.send();`,
  };
  /** The slow variant has lost its throttle. */
  const chat = (reader: string) =>
    page(
      `let lastMs = 0;
      function draw(text) { if (!slow && Date.now() - lastMs < 400) return; lastMs = Date.now(); work(2000); out.textContent = text; }
      send.onclick = async () => { ${reader} };`,
      '<button id="send">Send</button>',
    );
  const SENDS = { steps: [{ tap: { text: 'Send' } }, { expect: { text: 'ended' } }] };
  const tokens = () =>
    listen((_, response) => {
      response.writeHead(200, { ...CORS, 'content-type': 'application/x-ndjson' });
      every(60, response, (count) => (count <= 20 ? response.write(`"é${count}"\n`) : response.end()));
    });

  it.each(['fetch', 'xhr'] as const)('comes in its recorded pieces through %s', async (api) => {
    const { host, stop } = await tokens();
    const folder = site(chat(READERS[api](`http://${host}/chat`)), { ...TAPE, ...SENDS });
    await record(folder, stop);
    const { code, metrics } = await gateSlow(folder);
    expect(code).toBe(1);
    expect(metrics['dom-mutations']).toMatchObject({ exact: true, base: near(4, 1), head: near(19, 4) });
    await measure(folder, 'live');
  });

  it('comes record by record from a tape of format 1, with a note that the pace is a guess', async () => {
    const folder = site(chat(READERS.fetch('http://127.0.0.1:2/chat')), { ...TAPE, ...SENDS });
    const body = { text: 'data: word\n\n'.repeat(40) };
    const answer = { status: 200, headers: { 'content-type': 'text/event-stream' }, body };
    writeFiles(folder, {
      's.tape.json': formatOne({ http: [{ method: 'POST', url: 'http://127.0.0.1:2/chat', ...answer }] }),
    });
    const { code, metrics, doubts } = await gateSlow(folder);
    expect([code, metrics['dom-mutations'].head]).toEqual([1, 41]);
    expect(doubts).toContainEqual({ code: 'not-on-tape', message: expect.stringContaining('its timing is a guess') });
  });

  it('is followed in real time when it is on no tape, and says so', async () => {
    const { host } = await tokens();
    const { doubts } = await measure(site(chat(READERS.fetch(`http://${host}/chat`)), SENDS));
    expect(doubts).toContainEqual({
      code: 'not-replayed',
      message: expect.stringContaining('/chat, which is not on a tape'),
    });
  });
});

describe('a long poll', () => {
  const POLLERS = {
    fetch: (url: string) =>
      `(async () => { for (let count = 1; ; count++) out.textContent = (await (await fetch('${url}')).text()) + count; })();`,
    xhr: (
      url: string,
    ) => `let count = 0; (function poll() { const request = new XMLHttpRequest(); request.open('GET', '${url}');
      request.onload = () => { out.textContent = ++count; poll(); }; request.send(); })();`,
  };
  const TWO_SECONDS = { steps: [{ wait: { seconds: 2 } }] };
  const slowServer = () =>
    listen((_, response) => void setTimeout(() => response.writeHead(200, CORS).end('news '), 500));

  it('keeps its pace from a tape, in a replay and in real time', async () => {
    const { host, stop } = await slowServer();
    const steps = [...TWO_SECONDS.steps, { expect: { text: 'news 6' } }];
    const folder = site(page(POLLERS.fetch(`http://${host}/poll`)), { ...TAPE, steps });
    await record(folder, stop);
    const { values, doubts } = await measure(folder);
    expect([values['dom-mutations'], doubts]).toEqual([6, []]);
    await measure(folder, 'live');
  });

  it('keeps its pace on a real server, and is named', async () => {
    const { host } = await slowServer();
    const { values, doubts } = await measure(site(page(POLLERS.xhr(`http://${host}/poll`)), TWO_SECONDS));
    expect(values['dom-mutations']).toBeLessThanOrEqual(5);
    expect(doubts).toContainEqual({
      code: 'not-replayed',
      message: expect.stringContaining(`long poll http://${host}/poll`),
    });
  });

  it('cannot spin on a tape of format 1', async () => {
    const folder = site(page(POLLERS.xhr('/poll')), { ...TAPE, ...TWO_SECONDS });
    const poll = { method: 'GET', url: 'http://127.0.0.1:1/poll', status: 200, headers: {}, body: { text: '[]' } };
    writeFiles(folder, { 's.tape.json': formatOne({ http: [poll] }) });
    const { values, doubts } = await measure(folder);
    expect(values['dom-mutations']).toBe(2);
    expect(doubts).toEqual([{ code: 'not-on-tape', message: expect.stringContaining('/poll') }]);
  });
});

describe('an id that the client chooses', () => {
  const subscriber = (host: string) =>
    page(`const id = crypto.randomUUID(), socket = new WebSocket('ws://${host}/');
      socket.onopen = () => socket.send(JSON.stringify({ type: 'subscribe', id }));
      socket.onmessage = ({ data }) => { const message = JSON.parse(data); if (message.id === id) { work(slow ? 9000 : 10); out.textContent = 'price ' + message.price; } };`);

  it('is put in the place of the recorded one', async () => {
    const server = createServer();
    new WebSocketServer({ server }).on('connection', (socket) =>
      socket.once('message', (text) =>
        every(40, socket, (price) => socket.send(JSON.stringify({ id: JSON.parse(String(text)).id, price }))),
      ),
    );
    const { host, stop } = await listen(server);
    const folder = site(subscriber(host), { ...TAPE, ready: { text: 'price' } });
    await record(folder, stop);
    expect(await gateSlow(folder)).toMatchObject({ code: 1, doubts: [] });
    await measure(folder, 'live');
  });

  it('is mapped on a tape of format 1 too', async () => {
    const id = '5b1c7d0e-1111-4222-8333-444455556666';
    const frames = [
      { from: 'client', atMs: 1, text: JSON.stringify({ type: 'subscribe', id }) },
      ...Array.from({ length: 30 }, (_, price) => ({
        from: 'server',
        atMs: 40 * (price + 1),
        text: JSON.stringify({ id, price }),
      })),
    ];
    const folder = site(subscriber('127.0.0.1:2'), TAPE);
    writeFiles(folder, {
      's.tape.json': formatOne({ streams: [{ kind: 'websocket', url: 'ws://127.0.0.1:2/', frames }] }),
    });
    expect(await gateSlow(folder)).toMatchObject({ code: 1, doubts: [] });
  });
});

it('says how a replay parts from real time, in a run and in doctor', async () => {
  const server = createServer();
  new WebSocketServer({ server }).on('connection', (socket) =>
    every(20, socket, (count) => socket.send(`Trade ${count}`)),
  );
  const { host } = await listen(server);
  const script = `new WebSocket('ws://${host}/').onmessage = ({ data }) => list.append(Object.assign(document.createElement('li'), { textContent: data }));`;
  const folder = site(page(script, '<ul id="list"></ul>'), { steps: [{ wait: { seconds: 1 } }] });
  const named = expect.stringMatching(/messages were 0 against \d+;.* it ends on "waiting" against "waiting Trade/);
  expect((await measure(folder, 'live,count')).doubts).toContainEqual({ code: 'unlike-live', message: named });
  const { json } = await cli(folder, ['doctor', 's.json', '--json']);
  expect(json.checks).toContainEqual(expect.objectContaining({ id: 'replay', status: 'warning', advice: named }));
});
