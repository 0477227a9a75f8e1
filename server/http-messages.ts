import type { IncomingMessage, ServerResponse } from 'node:http';
import { SERVER_BOUNDS } from './input-bounds.js';
import type { Reply } from './source.js';

export function requestUrl(request: IncomingMessage, scheme: 'http' | 'ws'): URL | undefined {
  if (!request.url?.startsWith('/')) return undefined;
  // Joined, not resolved: resolving would read the path "//a/b" as a host.
  return parseUrl(`${scheme}://${request.headers.host ?? 'localhost'}${request.url}`);
}

/** The URL that the app asked for before the harness rerouted it to us. */
export function routedUrl(url: URL): URL | undefined {
  return parseUrl(url.searchParams.get('url') ?? '');
}

/** Undefined when the body is too large. It is still read to its end, so that the client gets to see the refusal. */
export async function readBody(request: IncomingMessage): Promise<string | undefined> {
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of request as AsyncIterable<Buffer>) {
    bytes += chunk.length;
    if (bytes <= SERVER_BOUNDS.messageBytes) chunks.push(chunk);
  }
  return bytes <= SERVER_BOUNDS.messageBytes ? Buffer.concat(chunks).toString() : undefined;
}

export function sendReply(response: ServerResponse, { status, headers, body }: Reply): void {
  response.statusCode = status;
  for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
  response.end(body);
}

export function sendText(response: ServerResponse, status: number, text: string): void {
  const headers = { 'content-type': 'text/plain; charset=utf-8', 'x-content-type-options': 'nosniff' };
  sendReply(response, { status, headers, body: Buffer.from(`${text}\n`) });
}

function parseUrl(text: string): URL | undefined {
  return URL.canParse(text) ? new URL(text) : undefined;
}
