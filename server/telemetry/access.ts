import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { BlockList, isIP } from 'node:net';

interface Caller {
  method?: string;
  headers: IncomingHttpHeaders;
  socket: { remoteAddress?: string };
}

export interface Refusal {
  status: 401 | 403;
  reason: string;
}

const loopback = new BlockList();
loopback.addSubnet('127.0.0.0', 8);
loopback.addAddress('::1', 'ipv6');

export function isLoopback(host: string): boolean {
  const address = host.replace(/^\[(.*)\]$/, '$1');
  const family = isIP(address);
  if (family === 0) return address.toLowerCase() === 'localhost';
  return loopback.check(address, family === 4 ? 'ipv4' : 'ipv6');
}

/** With a token, whoever carries it may post. Without one, only programs and pages of this machine may. */
export function refusalFor({ method, headers, socket }: Caller, token: string | undefined): Refusal | undefined {
  // Asked of loopback callers too, since behind a reverse proxy everybody is one.
  if (token) {
    // Browsers strip credentials from a preflight.
    if (method === 'OPTIONS' || carriesToken(headers, token)) return undefined;
    return { status: 401, reason: 'Send the server\'s token as "Authorization: Bearer <token>".' };
  }
  if (!isLoopback(socket.remoteAddress ?? '')) return needsToken('from another machine');
  // A web page can reach loopback: directly, which shows in Origin, or by rebinding its own name, which shows in Host.
  if (!isLoopbackUrl(`http://${headers.host ?? ''}`)) return needsToken('for a foreign Host');
  if (headers.origin !== undefined && !isLoopbackUrl(headers.origin)) return needsToken('from a foreign Origin');
  return undefined;
}

function needsToken(kind: string): Refusal {
  return { status: 403, reason: `Telemetry ${kind} needs a token, and this server was started without one.` };
}

function isLoopbackUrl(url: string): boolean {
  return URL.canParse(url) && isLoopback(new URL(url).hostname);
}

function carriesToken(headers: IncomingHttpHeaders, token: string): boolean {
  const given = /^Bearer +(.+)$/i.exec(headers.authorization ?? '')?.[1] ?? '';
  // Digests have the equal lengths that a constant-time comparison needs.
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  return timingSafeEqual(digest(given), digest(token));
}
