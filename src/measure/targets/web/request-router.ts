import { STATUS_CODES } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import type { CDPSession, Protocol } from 'puppeteer-core';
import type { Reply, SourceRequest } from '../../../../server/source.js';
import type { Caveat } from '../../../core/run/caveat.js';
import { PACE_HEADER, placeOfRequest } from '../../../probe/protocol.js';
import type { Answer } from '../feed/feed-server.js';
import { isData, requestBody } from './requests.js';
import type { ServedApp } from './served-app.js';

/** A request that waits for us, with the page or worker through which it is let go. */
export interface PausedRequest extends Protocol.Fetch.RequestPausedEvent {
  cdp: CDPSession;
  byServiceWorker?: boolean;
}

const MAX_NAMED = 20;

/** Decides where each of the page's requests goes: to the feed, to the tape, or on to the network. */
export class RequestRouter {
  private readonly notOnTape = new Set<string>();
  private readonly untimed = new Set<string>();
  private readonly challenged = new Set<string>();

  /** `respond` is the source of a replay. In real time, the feed server is. */
  constructor(
    private readonly app: ServedApp,
    private readonly respond?: (request: SourceRequest) => Reply | undefined,
  ) {}

  /** Pauses the requests of a page, or of a shared or service worker. A dedicated worker's are its page's. */
  intercept(cdp: CDPSession, onPaused: (paused: PausedRequest) => void, byServiceWorker = false): Promise<unknown> {
    const { credentials, url } = this.app;
    const patterns = this.patterns().map((urlPattern) => ({ urlPattern }));
    if (patterns.length === 0) return Promise.resolve();
    cdp.on('Fetch.requestPaused', (paused) => onPaused({ ...paused, cdp, byServiceWorker }));
    cdp.on('Fetch.authRequired', ({ requestId, authChallenge }) => {
      const gives = authChallenge.origin === url.origin && !this.challenged.has(requestId);
      this.challenged.add(requestId);
      const answer = gives
        ? { response: 'ProvideCredentials' as const, ...credentials }
        : { response: 'CancelAuth' as const };
      cdp.send('Fetch.continueWithAuth', { requestId, authChallengeResponse: answer }).catch(() => undefined);
    });
    return cdp.send('Fetch.enable', { patterns, handleAuthRequests: credentials !== undefined });
  }

  readonly release = async (paused: PausedRequest): Promise<void> => {
    await this.route(paused)
      // An answer that the browser refuses leaves the request paused for good.
      .catch(() => paused.cdp.send('Fetch.failRequest', { requestId: paused.requestId, errorReason: 'Failed' }))
      // The page may have cancelled the request, or closed.
      .catch(() => undefined);
  };

  missing(url: string): void {
    this.notOnTape.add(url.replace(/(?<=[?&][^=&]*=)[^&]{16,}/g, '…'));
  }

  caveats(): Caveat[] {
    const missing = [...this.notOnTape].map(
      (request) => `Not on the tape: ${request}. Record it again if the app needs this.`,
    );
    const untimed = [...this.untimed].map(
      (url) => `The tape has no times for the poll or stream ${url}, so its timing is a guess. Record it again.`,
    );
    return [...missing, ...untimed].slice(0, MAX_NAMED).map((message) => ({ code: 'not-on-tape', message }));
  }

  /** In real time, pausing costs the page time, so few URLs are. */
  private patterns(): string[] {
    const { scenario, url, server, credentials } = this.app;
    if (this.respond ?? scenario.tape) return ['*'];
    const own = (credentials ?? Object.keys(scenario.headers).length > 0) ? [`${url.origin}/*`] : [];
    return scenario.feed && url.origin !== server.origin ? [...own, '*/api/market/*'] : own;
  }

  private async route(paused: PausedRequest): Promise<unknown> {
    const { cdp, requestId, request, resourceType, byServiceWorker } = paused;
    const { scenario, server, url: appUrl } = this.app;
    const url = new URL(request.url);
    const isOwn = url.origin === appUrl.origin;
    const fromTape =
      scenario.tape !== undefined &&
      isData(request.url, resourceType, appUrl.origin) &&
      !/^\/sse\/routed/.test(url.pathname);
    const fromFeed =
      !scenario.tape &&
      url.pathname.startsWith('/api/market/') &&
      (scenario.feed !== undefined || url.origin === server.origin);

    const asked = { method: request.method, url, body: requestBody(request) };
    const reply = fromTape || fromFeed ? this.respond?.(asked) : undefined;
    const answer = reply ? { reply } : fromTape && !this.respond ? await server.respond(asked) : undefined;
    if (answer?.reply.untimed) this.untimed.add(placeOfRequest(isOwn ? url.pathname : url.href));
    if (answer?.reply.guessed)
      this.missing(
        `this body of ${request.method} ${placeOfRequest(isOwn ? url.pathname : url.href)}, which got the response to a different body`,
      );
    if (answer) return this.answer(paused, answer);
    if (!fromFeed && this.app.mayAsk?.(request.method, url, resourceType) === false)
      return cdp.send('Fetch.failRequest', { requestId, errorReason: 'Aborted' });
    if (fromFeed)
      return cdp.send('Fetch.continueRequest', { requestId, url: server.origin + url.pathname + url.search });
    // A service worker fetches the app's build in the same way as its data.
    if (fromTape && !(isOwn && byServiceWorker))
      this.missing(`${request.method} ${isOwn ? url.pathname + url.search : url.href}`);
    if (fromTape && !isOwn) return cdp.send('Fetch.failRequest', { requestId, errorReason: 'InternetDisconnected' });

    // Headers often hold credentials, so only the app's own origin gets them.
    if (!isOwn || Object.keys(scenario.headers).length === 0) return cdp.send('Fetch.continueRequest', { requestId });
    const headers = headerEntries({ ...request.headers, ...scenario.headers });
    return cdp.send('Fetch.continueRequest', { requestId, headers });
  }

  private async answer({ cdp, requestId }: PausedRequest, { reply, path }: NonNullable<Answer>): Promise<unknown> {
    const { status, pace, body } = reply;
    const headers = { ...reply.headers };
    if (pace && this.respond) {
      headers[PACE_HEADER] = JSON.stringify(pace, (_, value: unknown) =>
        typeof value === 'number' ? Math.round(value) : value,
      );
      headers['access-control-expose-headers'] = [headers['access-control-expose-headers'] ?? [], PACE_HEADER]
        .flat()
        .join();
    } else if (pace) await sleep(pace.waitMs, undefined, { ref: false });
    if (path) return cdp.send('Fetch.continueRequest', { requestId, url: this.app.server.origin + path });
    return cdp.send('Fetch.fulfillRequest', {
      requestId,
      responseCode: status,
      // Without a phrase, the browser refuses a code that it has none for, such as 520.
      responsePhrase: STATUS_CODES[status] ?? 'Unknown',
      responseHeaders: headerEntries(headers),
      body: Buffer.from(body).toString('base64'),
    });
  }
}

function headerEntries(headers: Record<string, string>): Protocol.Fetch.HeaderEntry[] {
  return Object.entries(headers).map(([name, value]) => ({ name, value }));
}
