import type { ServerResponse } from 'node:http';
import { sendText } from './http-messages.js';
import type { Reply } from './source.js';

export const PACED_PATH = '/http/paced/';

/** Holds replies that come in pieces, each for one request, and sends the pieces in real time. */
export class PacedReplies {
  readonly #waiting = new Map<string, Reply>();
  #added = 0;

  /** Gives the path at which it is served. */
  add(reply: Reply): string {
    const path = `${PACED_PATH}${++this.#added}`;
    this.#waiting.set(path, reply);
    return path;
  }

  serve(path: string, response: ServerResponse): void {
    const reply = this.#waiting.get(path);
    this.#waiting.delete(path);
    if (!reply) return sendText(response, 404, 'No such reply.');
    const { chunks = [], unfinished } = reply.pace ?? {};
    // Left to guess the type, the browser would keep the first kilobyte back.
    response.writeHead(reply.status, { ...reply.headers, 'x-content-type-options': 'nosniff' }).flushHeaders();
    const startMs = performance.now();
    let timer: NodeJS.Timeout | undefined;
    const send = (index: number, from: number): void => {
      const [atMs, end] = chunks[index] ?? [];
      if (atMs === undefined || end === undefined) return void (unfinished || response.end(reply.body.subarray(from)));
      const write = (): void => {
        response.write(reply.body.subarray(from, end));
        send(index + 1, end);
      };
      const waitMs = startMs + atMs - performance.now();
      if (waitMs > 0) timer = setTimeout(write, waitMs);
      else queueMicrotask(write);
    };
    response.once('close', () => clearTimeout(timer));
    send(0, 0);
  }
}
