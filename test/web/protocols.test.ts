import { createServer, type Server } from 'node:http';
import { createRequire } from 'node:module';
import { Server as SocketIo } from 'socket.io';
import { expect, it } from 'vitest';
import { WebSocketServer } from 'ws';
import { writeFiles } from '../support/cli.js';
import { bundle } from '../support/react-app.js';
import { every, gateSlow, listen, measure, record, site, TAPE } from './pages.js';

// Imported, the test and graphql-ws would each get a copy of graphql, which it refuses.
const require = createRequire(import.meta.url);
const { buildSchema } = require('graphql');
const { useServer: serveGraphql } = require('graphql-ws/use/ws');

interface Protocol {
  serve(server: Server): void;
  /** It calls `show` with each price. */
  client(host: string): string;
}

const socketIo = (options: object): Protocol => ({
  serve: (server) =>
    new SocketIo(server, { cors: { origin: '*' }, pingInterval: 700 }).on('connection', (socket) =>
      socket.on('watch', (pair, acknowledge) => {
        acknowledge(pair);
        every(100, socket, (price) => socket.emit('price', price));
      }),
    ),
  client: (host) => `import { io } from 'socket.io-client';
    const socket = io('http://${host}', ${JSON.stringify(options)});
    socket.emitWithAck('watch', 'BTC').then(() => socket.on('price', show));`,
});

const PROTOCOLS: Record<string, Protocol> = {
  'socket.io with its default transports': socketIo({}),
  'socket.io that only polls': socketIo({ transports: ['polling'] }),
  'graphql-ws': {
    serve(server) {
      async function* price() {
        for (let count = 1; count < 100; count++)
          yield { price: await new Promise((resolve) => setTimeout(resolve, 100, count)) };
      }
      const schema = buildSchema('type Query { ok: Boolean } type Subscription { price: Int }');
      serveGraphql({ schema, roots: { subscription: { price } } }, new WebSocketServer({ server }));
    },
    client: (host) => `import { createClient } from 'graphql-ws';
      createClient({ url: 'ws://${host}/graphql' }).subscribe({ query: 'subscription { price }' }, { next: ({ data }) => show(data.price), error: (error) => reportError(error), complete() {} });`,
  },
  'JSON-RPC': {
    serve: (server) =>
      new WebSocketServer({ server }).on('connection', (socket) =>
        socket.on('message', (text) => {
          const { id, params } = JSON.parse(String(text));
          const subscription = `0x${params[0]}`;
          socket.send(JSON.stringify({ jsonrpc: '2.0', id, result: subscription }));
          every(100, socket, (result) =>
            socket.send(JSON.stringify({ jsonrpc: '2.0', method: 'update', params: { subscription, result } })),
          );
        }),
      ),
    client: (host) => `const socket = new WebSocket('ws://${host}/'), first = Math.floor(Math.random() * 1e6);
      let wanted;
      socket.onopen = () => ['eth', 'btc'].forEach((pair, index) => socket.send(JSON.stringify({ jsonrpc: '2.0', id: first + index, method: 'watch', params: [pair] })));
      socket.onmessage = ({ data }) => {
        const { id, result, params } = JSON.parse(data);
        if (id === first + 1) wanted = result;
        if (wanted === '0xbtc' && params?.subscription === wanted) show(params.result);
      };`,
  },
};

it.each(Object.keys(PROTOCOLS))('plays %s from a tape of its real server', async (name) => {
  const server = createServer();
  PROTOCOLS[name]!.serve(server);
  const { host, stop } = await listen(server);
  const app = { dir: 'dist', variants: { slow: { query: { slow: '1' } } } };
  const steps = [{ wait: { seconds: 1 } }, { expect: { text: 'price 14' } }];
  const folder = site({}, { ...TAPE, app, ready: { text: 'price' }, steps });
  const source = `${PROTOCOLS[name]!.client(host)}
    function show(price) {
      const row = root.appendChild(document.createElement('p'));
      for (let left = location.search ? 50 : 1; left > 0; left--) row.textContent = 'price ' + price;
    }`;
  await bundle(writeFiles(folder, { 'src/main.jsx': source }));
  await record(folder, stop);
  const { code, metrics, doubts, stderr } = await gateSlow(folder);
  expect(code, stderr).toBe(1);
  expect(metrics['js-calls'].exact).toBe(true);
  expect(doubts.filter(({ code }) => code !== 'screens-differ')).toEqual([]);
  expect((await measure(folder, 'live')).doubts).toEqual([]);
});
