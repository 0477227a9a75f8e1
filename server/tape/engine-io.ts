import { groupBy } from './group-by.js';
import type { Observed, ObservedExchange, ObservedFrame } from './observed.js';

const [PONG, UPGRADE, NOOP, CONNECT] = ['3', '5', '6', '40'];
const SEPARATOR = '\x1e';
/** The client finishes its poll before it changes to the socket. */
const EMPTY_POLL_MS = 30;

function sessionOf(url: string | URL): string | undefined {
  const { searchParams } = new URL(url);
  return (searchParams.get('EIO') === '4' && searchParams.get('sid')) || undefined;
}

/**
 * Socket.IO begins by polling, and changes to a socket as soon as it can. Which packets go which way is a race that a
 * replay would not run alike. So all of them are moved to the socket, and the polls before it are answered with nothing.
 */
export function withPollsOnSockets({ http, streams }: Observed): Observed {
  const bySession = groupBy(http, ({ url }) => sessionOf(url));
  const replaced = new Set<ObservedExchange>();
  const moved = streams.map((stream) => {
    const session = sessionOf(stream.url);
    const upgrade = stream.frames.find(({ from, data }) => from === 'client' && data === UPGRADE);
    if (!session || !upgrade) return stream;
    const polls = bySession.get(session) ?? [];
    for (const poll of polls) replaced.add(poll);
    const packets = polls.flatMap(packetsOf).sort((a, b) => a.atMs - b.atMs);
    const frames = packets.map((packet) => ({ ...packet, atMs: upgrade.atMs }));
    return { ...stream, frames: stream.frames.toSpliced(stream.frames.indexOf(upgrade) + 1, 0, ...frames) };
  });
  return { http: http.map((exchange) => (replaced.has(exchange) ? emptied(exchange) : exchange)), streams: moved };
}

function packetsOf({ method, requestBody = '', body, times }: ObservedExchange): ObservedFrame[] {
  const from = method === 'GET' ? 'server' : 'client';
  const atMs = (from === 'server' ? times?.headersMs : times?.askedMs) ?? 0;
  // The client asks to connect before it has a socket, in a replay too.
  const stays = (packet: string): boolean =>
    packet === '' || packet === NOOP || (from === 'client' && (packet === PONG || packet.startsWith(CONNECT)));
  return (from === 'server' ? Buffer.from(body).toString() : requestBody)
    .split(SEPARATOR)
    .filter((packet) => !stays(packet))
    .map((packet) => ({ from, atMs, data: packet.startsWith('b') ? Buffer.from(packet.slice(1), 'base64') : packet }));
}

function emptied(exchange: ObservedExchange): ObservedExchange {
  if (exchange.method !== 'GET') return exchange;
  const askedMs = exchange.times?.askedMs ?? 0;
  return { ...exchange, body: Buffer.from(NOOP), times: { askedMs, headersMs: askedMs + EMPTY_POLL_MS, chunks: [] } };
}
