import type { Reply, SourceRequest } from '../source.js';
import { fromPayload, type Exchange, type Tape } from './format.js';
import { Recordings } from './recordings.js';
import { requestDigest } from './redact.js';

// Spelled out, because "*" is no wildcard for a request with credentials.
const PREFLIGHT_HEADERS = {
  'access-control-allow-methods': 'GET, HEAD, POST, PUT, PATCH, DELETE',
  'access-control-allow-headers': '*, authorization, content-type',
};

/** Answers requests from a tape, for an app that now runs on `origins.current`. */
export function httpReplay(
  exchanges: Tape['http'],
  origins: { recorded: string; current: string },
): (request: SourceRequest) => Reply | undefined {
  const recordings = new Recordings(exchanges, origins);
  const cors = { 'access-control-allow-origin': origins.current, 'access-control-allow-credentials': 'true' };

  function replyFrom(exchange: Exchange): Reply {
    const headers: Record<string, string> = { ...exchange.headers, ...cors };
    if (headers.location?.startsWith(`${origins.recorded}/`)) {
      headers.location = origins.current + headers.location.slice(origins.recorded.length);
    }
    const body = fromPayload(exchange.body);
    return { status: exchange.status, headers, body: typeof body === 'string' ? new TextEncoder().encode(body) : body };
  }

  return ({ method, url, body }) => {
    const candidates = recordings.matching(url, (exchange) => exchange.method === method.toUpperCase());
    const digest = body ? requestDigest(body) : undefined;
    const sameBody = candidates.filter((exchange) => exchange.requestDigest === digest);
    const exchange = recordings.take(sameBody.length > 0 ? sameBody : candidates);
    if (exchange) return replyFrom(exchange);

    // Browsers cache preflights, so a recording may well lack one that the replay needs.
    if (method !== 'OPTIONS' || recordings.matching(url).length === 0) return undefined;
    return { status: 204, headers: { ...cors, ...PREFLIGHT_HEADERS }, body: new Uint8Array() };
  };
}
