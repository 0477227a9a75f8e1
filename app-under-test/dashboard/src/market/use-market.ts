import { useWebSocket, type ConnectionStatus } from 'cv-bench/react';
import { useMemo } from 'react';
import { settings } from '../settings.js';
import { parsePrices, pricesUrl, type Coin, type PriceMap } from './api.js';
import { Ticker } from './ticker.js';

export function useMarket(coins: Coin[]): { tickers: Ticker[]; status: ConnectionStatus } {
  const { tickers, byId, url } = useMemo(() => {
    const nowMs = Date.now();
    const tickers = coins.map((coin) => new Ticker(coin, nowMs));
    return { tickers, byId: new Map(tickers.map((ticker) => [ticker.coin.id, ticker])), url: pricesUrl(coins) };
  }, [coins]);

  const status = useWebSocket<PriceMap>(url, {
    flushHz: settings.flushHz,
    parse: parsePrices,
    merge: Object.assign,
    onFlush(prices) {
      const nowMs = Date.now();
      for (const id in prices) byId.get(id)?.update(Number(prices[id]), nowMs);
    },
  });

  return { tickers, status };
}
