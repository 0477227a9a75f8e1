import * as z from 'zod';
import type { Market } from './market.js';
import type { PriceWalk } from './price-walk.js';
import type { Reply, SourceRequest } from './source.js';

type RestRoute = (market: Market, query: URLSearchParams, timeMs: number) => Reply;

const OPEN_CORS = {
  'access-control-allow-origin': '*',
  'access-control-allow-methods': 'GET, HEAD',
  'access-control-allow-headers': '*, authorization',
};
const MOODS = ['Extreme Fear', 'Fear', 'Neutral', 'Greed', 'Extreme Greed'];
const limitSchema = z.string().regex(/^\d+$/).transform(Number).optional();

const coins: RestRoute = ({ walks }, query) => {
  const limit = limitSchema.safeParse(query.get('limit') ?? undefined);
  if (!limit.success) return json(400, { error: 'limit must be a whole number' });
  return json(200, { coins: walks.slice(0, limit.data).map(describeCoin) });
};

const fearGreed: RestRoute = ({ walks }, _query, timeMs) => {
  const leaders = walks.slice(0, 10);
  const meanChange = leaders.reduce((sum, walk) => sum + percentChange(walk), 0) / leaders.length;
  const value = Math.round(Math.min(100, Math.max(0, 50 + meanChange * 10)));
  const classification = MOODS[Math.min(MOODS.length - 1, Math.floor(value / 20))];
  return json(200, { value, classification, timestamp: new Date(timeMs).toISOString() });
};

const ROUTES = new Map([
  ['/api/market/coins', coins],
  ['/api/market/fear-greed', fearGreed],
]);

export function answerRest({ method, url }: SourceRequest, market: Market, timeMs: number): Reply | undefined {
  const route = ROUTES.get(url.pathname);
  if (!route) return undefined;
  if (method === 'GET' || method === 'HEAD') return route(market, url.searchParams, timeMs);
  if (method === 'OPTIONS') return { status: 204, headers: { ...OPEN_CORS }, body: new Uint8Array() };
  return json(405, { error: `${url.pathname} takes GET` }, { allow: 'GET, HEAD, OPTIONS' });
}

function describeCoin(walk: PriceWalk): object {
  const { id, symbol, name, marketCap, volume24h } = walk.coin;
  return { id, symbol, name, price: walk.price, change24h: percentChange(walk), marketCap, volume24h };
}

function percentChange({ coin, price }: PriceWalk): number {
  return Math.round((Number(price) / coin.priceDayAgo - 1) * 10_000) / 100;
}

function json(status: number, value: object, headers: Record<string, string> = {}): Reply {
  return {
    status,
    headers: { 'content-type': 'application/json', 'cache-control': 'no-store', ...OPEN_CORS, ...headers },
    body: new TextEncoder().encode(JSON.stringify(value)),
  };
}
