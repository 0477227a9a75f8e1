import { seededRandom } from './random.js';

interface CoinName {
  id: string;
  symbol: string;
  name: string;
}

// Both lengths are prime, so stepping through the two lists together visits every pair before one repeats.
const STEMS = (
  'Aero Basal Cinder Delta Ember Flux Gala Helio Iono Jade Kilo Lumen Meri Nova Orbi Pyro Quanta Rune Sable Terra ' +
  'Umbra Vega Wave Xeno Yotta Zephyr Astra Boreal Cobalt Drift Echo Fable Glyph Halo Indi Kestrel Lyra'
).split(' ');
const ENDINGS = 'chain swap net coin pay link byte vault mint grid node forge bridge ledger stake port base'.split(' ');
const KINDS = ['', ' Protocol', ' Finance', ' Network', ' Token', ' Cash', ' Classic'];

/** Endless plausible names, with no id twice and no symbol twice or among `takenSymbols`. */
function* inventedNames(takenSymbols: string[]): Generator<CoinName, never> {
  const uses = new Map(takenSymbols.map((symbol) => [symbol, 1]));
  const pairs = STEMS.length * ENDINGS.length;
  for (let index = 0; ; index++) {
    const stem = cycle(STEMS, index);
    const ending = cycle(ENDINGS, index);
    const round = Math.floor(index / pairs);
    const edition = Math.floor(round / KINDS.length) + 1;
    const name = `${stem}${ending}${cycle(KINDS, round)}${edition > 1 ? ` V${edition}` : ''}`;

    const letters = (stem.slice(0, 2) + ending.slice(0, 2)).toUpperCase();
    const use = (uses.get(letters) ?? 0) + 1;
    uses.set(letters, use);
    yield { id: name.toLowerCase().replaceAll(' ', '-'), symbol: use > 1 ? `${letters}${use}` : letters, name };
  }
}

function cycle(words: string[], index: number): string {
  return words[index % words.length] ?? '';
}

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
