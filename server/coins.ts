import { inventedNames, type CoinName } from './coin-names.js';
import { seededRandom } from './random.js';

export interface Coin extends CoinName {
  openingPrice: number;
  /** Fixed per coin, so a price keeps its width as it moves. */
  decimals: number;
  priceDayAgo: number;
  marketCap: number;
  volume24h: number;
}

// No stablecoins: every price here wanders.
const WELL_KNOWN: [name: string, symbol: string, price: number][] = [
  ['Bitcoin', 'BTC', 64_000],
  ['Ethereum', 'ETH', 3400],
  ['Solana', 'SOL', 145],
  ['XRP', 'XRP', 0.52],
  ['Dogecoin', 'DOGE', 0.15],
  ['Cardano', 'ADA', 0.45],
  ['Avalanche', 'AVAX', 35],
  ['Tron', 'TRX', 0.12],
  ['Polkadot', 'DOT', 7.1],
  ['Chainlink', 'LINK', 14.5],
  ['Polygon', 'POL', 0.7],
  ['Litecoin', 'LTC', 82],
  ['Uniswap', 'UNI', 7.8],
  ['Cosmos', 'ATOM', 8.4],
  ['Stellar', 'XLM', 0.11],
  ['Monero', 'XMR', 128],
  ['Filecoin', 'FIL', 5.9],
  ['Aave', 'AAVE', 91],
  ['Algorand', 'ALGO', 0.18],
  ['Tezos', 'XTZ', 0.96],
];
const LARGEST_MARKET_CAP = 1.26e12;

/** Largest market cap first. It takes no seed, and a shorter catalogue is the start of a longer one. */
export function coinCatalogue(count: number): Coin[] {
  const random = seededRandom(0);
  const invented = inventedNames(WELL_KNOWN.map(([, symbol]) => symbol));
  return Array.from({ length: count }, (_, index) => {
    const known = WELL_KNOWN[index];
    const name = known ? { id: known[0].toLowerCase(), symbol: known[1], name: known[0] } : invented.next().value;
    const openingPrice = known?.[2] ?? Number((10 ** (random() * 4.7 - 2)).toPrecision(4));
    const marketCap = Math.round(LARGEST_MARKET_CAP / (index + 1) ** 1.7);
    return {
      ...name,
      openingPrice,
      decimals: decimalsFor(openingPrice),
      priceDayAgo: openingPrice * (1 + (random() - random()) * 0.12),
      marketCap,
      volume24h: Math.round(marketCap * (0.02 + random() * 0.1)),
    };
  });
}

function decimalsFor(price: number): number {
  if (price >= 100) return 2;
  return price >= 1 ? 4 : 6;
}
