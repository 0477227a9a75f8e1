import type { Reply } from '../../../../../server/source.js';
import { fromPayload } from '../../../../../server/tape/format.js';
import type { Caveat } from '../../../../core/run/caveat.js';
import type { Native } from '../../../../core/scenario/native.js';
import type { HostReply, HostRequest } from '../../../../probe/native/owner.js';
import type { NativeFrameOrder } from '../../../../probe/native/replay.js';
import type { OutboxAnswer } from '../answers.js';

export type Arrivals = Pick<NativeFrameOrder, 'events' | 'replies'>;

/** The far end of a native app's sockets and requests. */
export interface Network {
  /** On its sockets, since the steps began. */
  readonly messages: number;
  /** What reaches the app by this time. */
  advanceTo(timeMs: number): Promise<Arrivals>;
  hear(outbox: Omit<OutboxAnswer, 'errors'>): Promise<void>;
  beginSteps(): void;
  /** Throws if the steps did not get the traffic that the scenario is about. */
  endSteps(durationMs: number): void;
  caveats(): Caveat[];
}

export const withoutQuery = (url: string): string => url.replace(/\?.*/, '');

export function toHostReply({ status, headers, body }: Reply): HostReply {
  return { status, headers: Object.entries(headers), base64: Buffer.from(body).toString('base64') };
}

export function bodyOf({ body }: HostRequest): Buffer<ArrayBuffer> | undefined {
  return body && Buffer.from(fromPayload(body));
}

type Redirects = Native['redirects'];

/** By the longest key that the URL begins with. A key does not match part of a host's name or port. */
function redirected(url: string, redirects: Redirects = {}): string {
  const [from, to] =
    Object.entries(redirects)
      .map((pair) => pair.map((each) => each.replace(/\/$/, '')))
      .filter(([key = '']) => url.startsWith(key) && /^([/?#]|$)/.test(url.slice(key.length)))
      .sort(([a = ''], [b = '']) => b.length - a.length)[0] ?? [];
  return from === undefined ? url : `${to}${url.slice(from.length)}`;
}

/** Asks real servers, and keeps their cookies by host, as a phone does. */
export class Client {
  private readonly cookies = new Map<string, Map<string, string>>();

  constructor(private readonly redirects: Redirects) {}

  whereIs(url: string): string {
    return redirected(url, this.redirects);
  }

  async send(request: HostRequest, signal: AbortSignal): Promise<Reply> {
    const { url, method } = request;
    const { hostname } = new URL(url);
    const jar = this.cookies.get(hostname) ?? new Map<string, string>();
    const headers = new Headers(request.headers);
    if (jar.size > 0 && !headers.has('cookie')) headers.set('cookie', [...jar.values()].join('; '));
    const response = await fetch(this.whereIs(url), {
      method,
      headers,
      body: /^(GET|HEAD)$/i.test(method) ? undefined : bodyOf(request),
      signal,
    });
    for (const [pair = ''] of response.headers.getSetCookie().map((cookie) => cookie.split(';')))
      this.cookies.set(hostname, jar.set(pair.replace(/=.*/, ''), pair));
    return {
      status: response.status,
      headers: Object.fromEntries(response.headers),
      body: new Uint8Array(await response.arrayBuffer()),
    };
  }
}
