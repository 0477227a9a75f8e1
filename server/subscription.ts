import type { PriceUpdate, SocketRoute } from './socket-routes.js';

/** What a client wants to hear, and in which format. */
export class Subscription {
  /** Equal for subscriptions that get the same messages. */
  readonly key: string;
  readonly #coins: Set<string> | undefined;

  /** With no `coins`, it covers them all. */
  constructor(
    readonly route: SocketRoute,
    coins?: string[],
  ) {
    this.#coins = coins && new Set(coins);
    this.key = JSON.stringify([route.path, this.#coins && [...this.#coins].sort()]);
  }

  static fromUrl(route: SocketRoute, url: URL): Subscription {
    const list = url.searchParams.get(route.coinsParameter);
    // "ALL" is how CoinCap's clients ask for everything.
    if (list === null || list === 'ALL') return new Subscription(route);
    const coins = list.split(',').map((coin) => coin.trim());
    return new Subscription(route, coins);
  }

  select(updates: PriceUpdate[]): PriceUpdate[] {
    const coins = this.#coins;
    return coins ? updates.filter(({ coin }) => coins.has(coin)) : updates;
  }
}
