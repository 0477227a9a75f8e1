import * as z from 'zod';
import { attempt } from './attempt.js';

export interface PriceUpdate {
  coin: string;
  price: string;
  /** When the tick was made, since the Unix epoch. */
  timeMs: number;
}

/** A user's message format. A string or Uint8Array is sent as is, undefined sends nothing, all else goes as JSON. */
export type Shape = (ticks: PriceUpdate[]) => unknown;

export type Message = string | Uint8Array;

export interface SocketRoute {
  path: string;
  /** The query parameter that lists the coins. */
  coinsParameter: string;
  ping?: string;
  encode(updates: PriceUpdate[], timeMs: number): Message | undefined;
  /** The coins that a client's message asks for, if it is a subscription. */
  readSubscription?(data: Message): string[] | undefined;
}

const subscribeSchema = z.object({ action: z.literal('subscribe'), coins: z.array(z.string()) });

const pricesRoute: SocketRoute = {
  path: '/ws/prices',
  coinsParameter: 'coins',
  ping: JSON.stringify({ type: 'ping' }),
  encode: (updates, timeMs) =>
    JSON.stringify({ type: 'price', data: priceMap(updates), timestamp: new Date(timeMs).toISOString() }),
  readSubscription(data) {
    const text = typeof data === 'string' ? data : new TextDecoder().decode(data);
    return attempt(() => subscribeSchema.parse(JSON.parse(text)).coins);
  },
};

const coinCapRoute: SocketRoute = {
  path: '/prices',
  coinsParameter: 'assets',
  encode: (updates) => JSON.stringify(priceMap(updates)),
};

export function socketRoutes(shape: Shape | undefined): SocketRoute[] {
  return shape ? [pricesRoute, coinCapRoute, shapedRoute(shape)] : [pricesRoute, coinCapRoute];
}

function shapedRoute(shape: Shape): SocketRoute {
  return {
    path: '/ws/shaped',
    coinsParameter: 'coins',
    encode(updates) {
      try {
        // Copies, because other clients share these updates and a user's function may change its argument.
        const shaped = shape(updates.map((update) => ({ ...update })));
        if (shaped === undefined || typeof shaped === 'string' || shaped instanceof Uint8Array) return shaped;
        return JSON.stringify(shaped);
      } catch (cause) {
        throw new Error(`The feed's shape function failed: ${String(cause)}`, { cause });
      }
    },
  };
}

function priceMap(updates: PriceUpdate[]): Record<string, string> {
  const prices: Record<string, string> = {};
  for (const { coin, price } of updates) prices[coin] = price;
  return prices;
}
