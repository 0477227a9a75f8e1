import { once } from 'node:events';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { Server as SocketIo } from 'socket.io';
import { WebSocketServer } from 'ws';

// Imported, this file and graphql-ws would each get a copy of graphql, which it refuses.
const require = createRequire(import.meta.url);
const { buildSchema } = require('graphql') as typeof import('graphql');
const { useServer: serveGraphql } = require('graphql-ws/use/ws') as typeof import('graphql-ws/use/ws');

const SCHEMA =
  'type Trade { id: String price: Float } type Query { ok: Boolean } type Subscription { trades: [Trade] }';

/** Five trades every 100 ms, for ten seconds. */
async function* trades(): AsyncGenerator<{ trades: object[] }> {
  for (let batch = 0; batch < 100; batch++) {
    await sleep(100, undefined, { ref: false });
    yield { trades: Array.from({ length: 5 }, (_, index) => ({ id: `coin-${index}`, price: batch + index / 7 })) };
  }
}

/** The real socket.io and graphql-ws servers, and a chat that answers word by word. */
export async function startServer(): Promise<{ host: string; stop(): Promise<void> }> {
  const server = createServer(async (_, response) => {
    response.writeHead(200, { 'access-control-allow-origin': '*', 'content-type': 'text/event-stream' });
    for (let word = 0; word < 100; word++) {
      await sleep(30);
      response.write(`data: *word${word}*\n\ndata: and\n\ndata: so\n\n`);
    }
    response.end();
  });
  const io = new SocketIo(server, { cors: { origin: '*' }, destroyUpgrade: false });
  io.on('connection', (socket) =>
    socket.on('watch', async () => {
      for await (const batch of trades()) socket.emit('trades', batch.trades);
    }),
  );
  const graphql = new WebSocketServer({ noServer: true });
  serveGraphql({ schema: buildSchema(SCHEMA), roots: { subscription: { trades } } }, graphql);
  server.on('upgrade', (request, socket, head) => {
    if (request.url === '/graphql')
      graphql.handleUpgrade(request, socket, head, (client) => graphql.emit('connection', client, request));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { host: `127.0.0.1:${(server.address() as AddressInfo).port}`, stop: () => io.close() };
}
