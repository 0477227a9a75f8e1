import type { Reply } from '../../../../../server/source.js';
import { isLoopback } from '../../../../core/input/loopback.js';
import type { HostRequest } from '../../../../probe/native/owner.js';
import { bodyOf } from './network.js';
import { mayReach, redirect, type Routing } from './routing.js';

const MAX_REDIRECTS = 20;

export class RefusedHost extends Error {
  constructor(readonly origin: string) {
    super(`${origin} is not among the allowed hosts.`);
  }
}

/** Asks real servers, and keeps their cookies by host, as a phone does. */
export class Client {
  private readonly cookies = new Map<string, Map<string, string>>();

  /** `mayAsk` has the last word, given what the config allows. */
  constructor(
    private readonly routing: Routing,
    private readonly mayAsk = (_method: string, _url: URL, isAllowed: boolean): boolean => isAllowed,
  ) {}

  whereIs(url: string): string {
    return redirect(url, this.routing);
  }

  /** It follows a server's redirects by itself, since they may lead to a host that must not be asked. */
  async send(request: HostRequest, signal: AbortSignal, hops = 0): Promise<Reply> {
    const { method } = request;
    const [asked, target] = [new URL(request.url), new URL(this.whereIs(request.url))];
    if (!this.mayAsk(method, target, mayReach(target, this.routing))) throw new RefusedHost(target.origin);
    const jar = this.cookies.get(asked.hostname) ?? new Map<string, string>();
    const headers = new Headers(request.headers);
    if (jar.size > 0 && !headers.has('cookie')) headers.set('cookie', [...jar.values()].join('; '));
    // So that one mock can tell several hosts apart.
    if (target.host !== asked.host && isLoopback(target)) headers.set('x-forwarded-host', asked.host);
    const body = /^(GET|HEAD)$/i.test(method) ? undefined : bodyOf(request);
    const response = await fetch(target, { method, headers, body, signal, redirect: 'manual' });
    for (const [pair = ''] of response.headers.getSetCookie().map((cookie) => cookie.split(';')))
      this.cookies.set(asked.hostname, jar.set(pair.replace(/=.*/, ''), pair));

    const { status } = response;
    const reply = {
      status,
      headers: Object.fromEntries([...response.headers.keys()].map((name) => [name, response.headers.get(name) ?? ''])),
      body: new Uint8Array(await response.arrayBuffer()),
    };
    const location = response.headers.get('location');
    if (location === null || ![301, 302, 303, 307, 308].includes(status)) return reply;
    if (hops >= MAX_REDIRECTS) throw new Error('Too many redirects.');
    return this.send(follow(request, status, new URL(location, target), target), signal, hops + 1);
  }
}

/** As in https://fetch.spec.whatwg.org/#http-redirect-fetch. */
function follow(request: HostRequest, status: number, next: URL, from: URL): HostRequest {
  const becomesGet = status === 303 ? !/^HEAD$/i.test(request.method) : status < 303 && /^POST$/i.test(request.method);
  const isKept = ([name]: [string, string]): boolean =>
    !(becomesGet && /^content-/i.test(name)) &&
    (next.origin === from.origin || !/^(authorization|cookie)$/i.test(name));
  const headers = [...new Headers(request.headers)].filter(isKept);
  return { ...request, url: next.href, headers, ...(becomesGet && { method: 'GET' }) };
}
