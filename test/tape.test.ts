import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { WebSocketServer } from 'ws';
import { cli, writeFiles } from './support/cli.js';
import { bundle } from './support/react-app.js';
import { workspace } from './support/workspace.js';
import { listen, measure, page, record, site, TAPE } from './web/pages.js';

/** An exchange with formats of its own: a subscribe handshake, a binary socket, server-sent events and REST. */
async function startExchange() {
  const every = (
    ms: number,
    stream: { on(event: 'close', stop: () => void): unknown },
    send: (count: number) => void,
  ) => {
    let count = 0;
    const timer = setInterval(() => count < 1000 && send(++count), ms);
    stream.on('close', () => clearInterval(timer));
  };
  const server = createServer((request, response) => {
    const cors = { 'access-control-allow-origin': '*', 'access-control-allow-headers': 'authorization' };
    // The browser knows no phrase for this code, and a replay must give it all the same.
    const status = request.method === 'GET' ? 299 : 200;
    if (!request.url!.startsWith('/news'))
      return void response.writeHead(status, { ...cors, 'set-cookie': 'session=SECRET-COOKIE' }).end('["BTC-EUR"]');
    response.writeHead(200, { ...cors, 'content-type': 'text/event-stream' });
    every(100, response, (count) => response.write(`event: headline\ndata: story ${count}\n\n`));
  });
  const sockets = new WebSocketServer({ server }).on('connection', (socket, { url }) => {
    if (url === '/depth') every(50, socket, (count) => socket.send(Uint8Array.of(count, 255)));
    else socket.once('message', () => every(20, socket, (count) => socket.send(`T|${count}`)));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const stop = () => {
    for (const socket of sockets.clients) socket.terminate();
    server.close().closeAllConnections();
  };
  return { host: `127.0.0.1:${server.address()!['port']}`, stop };
}

const source = (host: string, extra = '') => `
  import { useEffect, useState } from 'react';
  import { createRoot } from 'react-dom/client';
  function App() {
    const [seen, setSeen] = useState({});
    useEffect(() => {
      const see = (key, value) => setSeen((earlier) => ({ ...earlier, [key]: value }));
      fetch('http://${host}/pairs?api_key=SECRET-KEY', { headers: { authorization: 'Bearer SECRET-BEARER' } }).then((response) => response.json()).then((pairs) => see('pairs', pairs));
      const trades = new WebSocket('ws://${host}/trades?token=SECRET-TOKEN');
      trades.onopen = () => trades.send(JSON.stringify({ op: 'subscribe', pair: 'BTC-EUR' }));
      trades.onmessage = ({ data }) => see('trade', data[0]);
      const depth = Object.assign(new WebSocket('ws://${host}/depth'), { binaryType: 'arraybuffer' });
      depth.onmessage = ({ data }) => see('depth', new Uint8Array(data)[1]);
      new EventSource('http://${host}/news').addEventListener('headline', ({ data }) => see('news', data));
      ${extra}
    }, []);
    return <p>{seen.pairs} {seen.trade} {seen.depth} {seen.news}</p>;
  }
  createRoot(document.getElementById('root')).render(<App />);`;

it('records an app’s own traffic without its secrets, and replays it with the server stopped', async () => {
  const { host, stop } = await startExchange();
  const scenario = (speed: number) => ({
    name: 'exchange',
    app: { dir: 'dist' },
    tape: { file: 'exchange.tape.json', speed },
    ready: { text: 'BTC-EUR T 255 story' },
    warmUpSeconds: 0,
    steps: [{ wait: { seconds: 0.5 } }],
  });
  const folder = workspace({ 'src/main.jsx': source(host), 'a.json': scenario(1), 'fast.json': scenario(2) });
  await bundle(folder);
  const recorded = await cli(folder, ['record', 'a.json', '--json']).finally(stop);
  expect(recorded.json, recorded.stderr).toMatchObject({ requests: 1, streams: 3, skipped: [] });
  expect(readFileSync(join(folder, 'exchange.tape.json'), 'utf8')).not.toContain('SECRET');

  const replayed = await cli(folder, ['run', 'a.json', '--pass', 'live,count,cpu', '--iterations', '2', '--json']);
  expect(replayed.code, replayed.stderr).toBe(0);
  const { metrics, caveats } = replayed.json.runs[0];
  expect(metrics['client-message-rate'].value).toBeGreaterThan(0);
  expect(metrics['js-calls']).toMatchObject({ exact: true });
  expect(caveats.filter(({ code }) => code !== 'feed-lagged')).toEqual([]);

  const again = (await cli(folder, ['run', 'a.json', '--pass', 'count', '--json'])).json.runs[0].metrics;
  expect(again['js-calls'].value).toBe(metrics['js-calls'].value);

  writeFiles(folder, { 'src/main.jsx': source(host, `fetch('http://${host}/fees').catch(() => {});`) });
  await bundle(folder);
  const [faster] = (await cli(folder, ['run', 'fast.json', '--pass', 'count', '--json'])).json.runs;
  expect(faster.metrics['js-calls'].value).toBeGreaterThan(metrics['js-calls'].value);
  expect(faster.caveats).toEqual([
    { code: 'not-on-tape', message: expect.stringContaining(`GET http://${host}/fees`) },
  ]);
});

it('masks a session in what a real browser saw, and keeps that tape when the server later fails', async () => {
  let status = 200;
  const { host, stop } = await listen((request, response) => {
    const body = request.url === '/login' ? { token: 'SECRET9token' } : { price: 7, echo: 'SECRET9cookie' };
    response.writeHead(status, { 'access-control-allow-origin': '*', 'set-cookie': 'visit=SECRET9cookie' });
    response.end(JSON.stringify(body));
  });
  const script = `const ask = (path, init) => fetch('http://${host}' + path, init).then((answer) => answer.json());
    ask('/login', { method: 'POST', body: '{"password":"SECRET9password"}' })
      .then(({ token }) => ask('/prices/' + token)).then(({ price }) => (out.textContent = 'price ' + price));`;
  const folder = site(page(script), { ...TAPE, ready: { text: 'price 7' } });
  await record(folder, () => undefined);
  const good = readFileSync(join(folder, 's.tape.json'), 'utf8');
  expect(good).not.toContain('SECRET');

  status = 502;
  const { code, stderr } = await cli(folder, ['record', 's.json']).finally(stop);
  expect([code, stderr]).toEqual([3, expect.stringContaining('/login: status 502')]);
  expect(readFileSync(join(folder, 's.tape.json'), 'utf8')).toBe(good);
  expect((await measure(folder)).doubts).toEqual([]);
});
