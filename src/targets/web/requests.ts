import { STATUS_CODES } from 'node:http';
import type { Protocol } from 'puppeteer-core';
import type { Reply, SourceRequest } from '../../../server/source.js';
import { messageOf, UsageError } from '../../errors.js';
import type { Caveat } from '../../run/caveat.js';
import type { ServedApp } from './served-app.js';
import type { Tab } from './tab.js';

export type PausedRequest = Protocol.Fetch.RequestPausedEvent;

/** Whether a request is for the app's data, which a tape holds, as opposed to a part of its build. */
export function isData(url: string, type: Protocol.Network.ResourceType, appOrigin: string): boolean {
  const { origin, protocol, searchParams } = new URL(url);
  if (!protocol.startsWith('http') || type === 'Document') return false;
  // Next fetches its server components with _rsc, and they belong to one build.
  return origin !== appOrigin || (['XHR', 'Fetch', 'EventSource'].includes(type) && !searchParams.has('_rsc'));
}

/** The deprecated `postData` is left out when a body is long, and is all that an older browser gives. */
export function requestBody({ postDataEntries, postData }: Protocol.Network.Request): string | undefined {
  if (!postDataEntries) return postData;
  return Buffer.concat(postDataEntries.map(({ bytes = '' }) => Buffer.from(bytes, 'base64'))).toString();
}

/** Gives the page the scenario's cookies. */
export async function setCookies(tab: Tab, { scenario, url }: ServedApp): Promise<void> {
  const cookies = scenario.cookies.map((cookie) => ({
    path: '/',
    ...(cookie.domain === undefined && { url: url.origin }),
    ...cookie,
  }));
  if (cookies.length > 0)
    await tab.guard(tab.cdp.send('Network.setCookies', { cookies })).catch((error: unknown) => {
      if (!/Invalid cookie|Sanitizing cookie/i.test(messageOf(error))) throw error;
      throw new UsageError(
        `The browser refused a cookie of "${scenario.name}". Check its name, value and domain in ${scenario.file}.`,
      );
    });
  // The app's policy would not know our server, where its sockets now go.
  if (scenario.feed ?? scenario.tape) await tab.guard(tab.cdp.send('Page.setBypassCSP', { enabled: true }));
}

/** Decides where each of the page's requests goes: to the feed, to the tape, or on to the network. */
export class RequestRouter {
  private readonly notOnTape = new Set<string>();

  constructor(
    private readonly tab: Tab,
    private readonly app: ServedApp,
    /** Without it, the feed's routes are left to the feed server. */
    private readonly respond: ((request: SourceRequest) => Reply | undefined) | undefined,
  ) {}

  /** The URLs that must be paused, when nothing else needs them to be. Pausing costs time, so they are few. */
  static patterns({ scenario: { tape, feed, headers }, url, server }: ServedApp): string[] {
    if (tape) return ['*'];
    const own = Object.keys(headers).length > 0 ? [`${url.origin}/*`] : [];
    return feed && url.origin !== server.origin ? [...own, '*/api/market/*'] : own;
  }

  async release(paused: PausedRequest): Promise<void> {
    await this.route(paused)
      // An answer that the browser refuses leaves the request paused for good.
      .catch(() => this.tab.cdp.send('Fetch.failRequest', { requestId: paused.requestId, errorReason: 'Failed' }))
      // The page may have cancelled the request, or closed.
      .catch(() => undefined);
  }

  missing(url: string): void {
    this.notOnTape.add(url.replace(/(?<=[?&][^=&]*=)[^&]{16,}/g, '…'));
  }

  caveats(): Caveat[] {
    return [...this.notOnTape].slice(0, 20).map((request) => ({
      code: 'not-on-tape',
      message: `Not on the tape: ${request}. Record it again if the app needs this.`,
    }));
  }

  private async route({ requestId, request, resourceType }: PausedRequest): Promise<unknown> {
    const { cdp } = this.tab;
    const { scenario, server, url: appUrl } = this.app;
    const url = new URL(request.url);
    const fromTape =
      scenario.tape !== undefined &&
      isData(request.url, resourceType, appUrl.origin) &&
      !/^\/sse\/routed/.test(url.pathname);
    const fromFeed =
      !scenario.tape &&
      url.pathname.startsWith('/api/market/') &&
      (scenario.feed !== undefined || url.origin === server.origin);

    const reply =
      fromTape || fromFeed ? this.respond?.({ method: request.method, url, body: requestBody(request) }) : undefined;
    if (reply) {
      return cdp.send('Fetch.fulfillRequest', {
        requestId,
        responseCode: reply.status,
        // Without a phrase, the browser refuses a code that it has none for, such as 520.
        responsePhrase: STATUS_CODES[reply.status] ?? 'Unknown',
        responseHeaders: headerEntries(reply.headers),
        body: Buffer.from(reply.body).toString('base64'),
      });
    }
    if (fromFeed)
      return cdp.send('Fetch.continueRequest', { requestId, url: server.origin + url.pathname + url.search });
    if (fromTape)
      this.missing(`${request.method} ${url.origin === appUrl.origin ? url.pathname + url.search : url.href}`);
    if (fromTape && url.origin !== appUrl.origin)
      return cdp.send('Fetch.failRequest', { requestId, errorReason: 'InternetDisconnected' });

    // Headers often hold credentials, so only the app's own origin gets them.
    if (url.origin !== appUrl.origin || Object.keys(scenario.headers).length === 0)
      return cdp.send('Fetch.continueRequest', { requestId });
    const headers = headerEntries({ ...request.headers, ...scenario.headers });
    return cdp.send('Fetch.continueRequest', { requestId, headers });
  }
}

function headerEntries(headers: Record<string, string>): Protocol.Fetch.HeaderEntry[] {
  return Object.entries(headers).map(([name, value]) => ({ name, value }));
}
