import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { isIPv6, type AddressInfo } from 'node:net';
import { readBody, requestUrl, sendReply, sendText } from './http-messages.js';
import { SERVER_BOUNDS } from './input-bounds.js';
import { PACED_PATH, PacedReplies } from './paced-replies.js';
import { Pacer } from './pacer.js';
import type { Reply, Source, SourceRequest, Totals } from './source.js';
import { SseTransport } from './sse-transport.js';
import { serveSite, type Site } from './static-site.js';
import { WebSocketTransport } from './websocket-transport.js';

export interface ServerOptions {
  source: Source;
  /** Default: a free one. */
  port?: number;
  /** Default: loopback. */
  host?: string;
  site?: Site;
  /** Gets the first look at each request, and returns true if it will answer. */
  handle?: (request: IncomingMessage, response: ServerResponse) => boolean;
}

interface ServerStatus extends Totals {
  /** The same moment as `sourceMs`, since the Unix epoch. */
  epochMs: number;
  sourceMs: number;
  clients: number;
  /** The pacer's worst lateness since the previous status. */
  maxLagMs: number;
}

export interface RunningServer {
  port: number;
  origin: string;
  /** Closes every socket and serves another source, whose time 0 is now. */
  use(source: Source): void;
  restart(): void;
  /** The source's answer to a request that did not come here. A body in pieces is served once, at `path`. */
  respond(request: SourceRequest): { reply: Reply; path?: string } | undefined;
  status(): ServerStatus;
  close(): Promise<void>;
}

/** Serves a source in real time, over real sockets. */
export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const { host = '127.0.0.1', site, handle } = options;
  // A URL that lists a few thousand coins is beyond Node's default of 16 kB.
  const server = createServer({ maxHeaderSize: SERVER_BOUNDS.messageBytes });
  await once(server.listen(options.port ?? 0, host), 'listening');
  const { port } = server.address() as AddressInfo;

  const sockets = new WebSocketTransport();
  const events = new SseTransport();
  const paced = new PacedReplies();
  let pacer = new Pacer(options.source);

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (handle?.(request, response)) return;
    const { method = 'GET' } = request;
    const url = requestUrl(request, 'http');
    if (!url) return sendText(response, 400, 'The URL is malformed.');
    if (url.pathname === '/sse/routed') return events.serve(pacer, url, request, response);
    if (url.pathname.startsWith(PACED_PATH)) return paced.serve(url.pathname, response);

    const body = await readBody(request);
    if (body === undefined)
      return sendText(response, 413, `The body is larger than ${SERVER_BOUNDS.messageBytes} bytes.`);
    const reply = pacer.act((source) => source.respond({ method, url, body: body || undefined }));
    if (reply) return sendReply(response, reply);
    if (site && (method === 'GET' || method === 'HEAD')) return serveSite(site, url, response);
    sendText(response, 404, 'No such route.');
  }

  function disconnect(): void {
    pacer.stop();
    sockets.closeAll();
    events.closeAll();
  }

  server.on('upgrade', (request, socket, head) => sockets.upgrade(pacer, request, socket, head));
  server.on('request', (request, response) => {
    answer(request, response).catch((error: unknown) => {
      if (response.headersSent) response.destroy();
      else sendText(response, 500, String(error));
    });
  });

  return {
    port,
    origin: `http://${reachableHost(host)}:${port}`,
    use(source) {
      disconnect();
      pacer = new Pacer(source);
    },
    restart: () => pacer.act((source) => source.restart()),
    respond(request) {
      const reply = pacer.act((source) => source.respond(request));
      return reply && { reply, ...(reply.pace?.chunks && { path: paced.add(reply) }) };
    },
    status() {
      const sourceMs = pacer.catchUp();
      return {
        epochMs: performance.timeOrigin + pacer.startedAtMs + sourceMs,
        sourceMs,
        ...pacer.source.totals(),
        clients: sockets.clients + events.clients,
        maxLagMs: pacer.takeMaxLagMs(),
      };
    },
    close() {
      disconnect();
      return new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      });
    },
  };
}

function reachableHost(host: string): string {
  if (host === '0.0.0.0' || host === '::') return '127.0.0.1';
  return isIPv6(host) ? `[${host}]` : host;
}
