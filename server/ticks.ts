import type { FeedSettings } from './feed-settings.js';
import { Market } from './market.js';

export interface Tick {
  atMs: number;
  coin: string;
  price: string;
}

/** The ticks that a feed with these settings makes, up to and including `untilMs`. */
export function* ticksUntil(settings: FeedSettings, untilMs: number): Generator<Tick> {
  const market = new Market(settings);
  while (Number.isFinite(market.nextTickMs) && market.nextTickMs <= untilMs) {
    const atMs = market.nextTickMs;
    const { coin, price } = market.tick();
    yield { atMs, coin: coin.id, price };
  }
}

/** Each coin's price before the first tick, largest market cap first. */
export function openingPrices(settings: FeedSettings): Map<string, string> {
  return new Map(new Market(settings).walks.map(({ coin, price }) => [coin.id, price]));
}
