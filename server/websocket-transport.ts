import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { WebSocketServer, type WebSocket } from 'ws';
import { requestUrl, routedUrl } from './http-messages.js';
import { SERVER_BOUNDS } from './input-bounds.js';
import type { Pacer } from './pacer.js';
import type { Peer } from './source.js';

/** Connects real WebSockets to a source. */
export class WebSocketTransport {
  // By default ws agrees to the first subprotocol offered, which is what a rerouted app needs.
  readonly #server = new WebSocketServer({ noServer: true, maxPayload: SERVER_BOUNDS.messageBytes });

  get clients(): number {
    return [...this.#server.clients].filter((client) => client.readyState === client.OPEN).length;
  }

  upgrade(pacer: Pacer, request: IncomingMessage, socket: Duplex, head: Buffer): void {
    socket.on('error', () => socket.destroy());
    const asked = requestUrl(request, 'ws');
    const url = asked?.pathname === '/ws/routed' ? routedUrl(asked) : asked;
    if (!url) return refuse(socket, '400 Bad Request');

    // The source is asked before the handshake, so that a refused client never sees an "open" event.
    const peer = new SocketPeer(socket);
    const connection = pacer.act((source) => source.connect(url, peer));
    if (!connection) return refuse(socket, '503 Service Unavailable');
    socket.once('close', () => connection.close());

    this.#server.handleUpgrade(request, socket, head, (client) => {
      // After a malformed or oversized message, ws itself closes the socket with the fitting code.
      client.on('error', () => connection.close());
      client.on('message', (data: Buffer, isBinary) => {
        pacer.act(() => connection.receive(isBinary ? data : data.toString()));
      });
      peer.open(client);
    });
  }

  closeAll(): void {
    for (const client of this.#server.clients) client.terminate();
  }
}

class SocketPeer implements Peer {
  #client: WebSocket | undefined;
  readonly #beforeOpen: (() => void)[] = [];

  constructor(private readonly socket: Duplex) {}

  open(client: WebSocket): void {
    this.#client = client;
    for (const action of this.#beforeOpen.splice(0)) action();
  }

  send(data: string | Uint8Array): void {
    if (!this.#client) return void this.#beforeOpen.push(() => this.send(data));
    // The messages of one wake share one system call.
    if (this.socket.writableCorked === 0) {
      this.socket.cork();
      process.nextTick(() => this.socket.uncork());
    }
    this.#client.send(data);
  }

  close(code: number): void {
    if (this.#client) this.#client.close(code);
    else this.#beforeOpen.push(() => this.close(code));
  }

  bufferedBytes(): number {
    return this.#client?.bufferedAmount ?? 0;
  }
}

function refuse(socket: Duplex, status: string): void {
  socket.end(`HTTP/1.1 ${status}\r\nconnection: close\r\ncontent-length: 0\r\n\r\n`, () => socket.destroy());
}
