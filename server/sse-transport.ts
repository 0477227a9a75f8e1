import type { IncomingMessage, ServerResponse } from 'node:http';
import { routedUrl, sendText } from './http-messages.js';
import type { Pacer } from './pacer.js';
import { TOO_SLOW_CODE } from './slow-clients.js';
import type { Peer } from './source.js';

/** Serves a source's streams as server-sent events. */
export class SseTransport {
  readonly #streams = new Set<ServerResponse>();

  get clients(): number {
    return this.#streams.size;
  }

  serve(pacer: Pacer, asked: URL, request: IncomingMessage, response: ServerResponse): void {
    // Browsers refuse the "*" wildcard on a request with credentials, so the request's own values are echoed.
    response.setHeader('access-control-allow-origin', request.headers.origin ?? '*');
    response.setHeader('access-control-allow-credentials', 'true');
    response.setHeader('access-control-allow-headers', request.headers['access-control-request-headers'] ?? '*');
    response.setHeader('cache-control', 'no-store');
    if (request.method === 'OPTIONS') return void response.writeHead(204).end();

    const url = routedUrl(asked);
    if (!url?.protocol.startsWith('http')) return sendText(response, 400, 'The url parameter must be an http(s) URL.');

    response.setHeader('content-type', 'text/event-stream');
    const peer: Peer = {
      send: (data) => void response.write(data),
      // A client that does not read would never take the end of the stream.
      close: (code) => void (code === TOO_SLOW_CODE ? response.destroy() : response.end()),
      bufferedBytes: () => response.writableLength,
    };
    const connection = pacer.act((source) => source.connect(url, peer));
    if (!connection) return sendText(response, 404, 'No such stream.');

    this.#streams.add(response);
    response.once('close', () => {
      this.#streams.delete(response);
      connection.close();
    });
    response.flushHeaders();
  }

  closeAll(): void {
    for (const response of this.#streams) response.destroy();
    this.#streams.clear();
  }
}
