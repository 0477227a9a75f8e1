import type { FeedSettings } from '../../../../server/feed-settings.js';
import { openingPrices, ticksUntil } from '../../../../server/ticks.js';
import type { TextChange } from '../../../probe/protocol.js';

interface Quote {
  atMs: number;
  price: number;
  /** The coin's quotes in order, and this one's place among them. */
  history: Quote[];
  index: number;
}

interface Shown {
  value: number;
  tolerance: number;
}

/** A coarser number, such as a percentage, fits some coin by chance, and then spans seconds of that coin's ticks. */
const MIN_DIGITS = 5;
/** A number, its decimals, and any sign that it is a share or an abbreviated amount, as in `12.5%` and `$345.12M`. */
const NUMBER = /(\d[\d,]*)(?:\.(\d+))?(\s?%|[kKMBT]\b)?/g;
const MAX_CANDIDATES = 2000;
const MAX_SAMPLES = 5000;

/**
 * Follows ticks to the screen without help from the app. When a text goes from one price of a coin to a later one,
 * every tick between them has just been painted, or replaced by one that was. Both prices must belong to that coin
 * alone, so a recycled row, which goes from one coin's price to another's, never matches.
 * Times count from the feed's restart.
 */
export function tickToPaintDelays(settings: FeedSettings, changes: TextChange[]): number[] {
  const quotes = quotesByPrice(settings, changes.at(-1)?.[0] ?? 0);
  const delays = changes.flatMap(([paintedAtMs, before, after]) => {
    const earlier = pricesIn(before);
    return pricesIn(after).flatMap((shown, position) => {
      const replaced = earlier[position];
      if (!shown || !replaced || replaced.value === shown.value) return [];
      return ticksBetween(quotes, replaced, shown, paintedAtMs).map(({ atMs }) => Math.round(paintedAtMs - atMs));
    });
  });
  const stride = Math.ceil(delays.length / MAX_SAMPLES);
  return delays.filter((_, index) => index % stride === 0);
}

function quotesByPrice(settings: FeedSettings, untilMs: number): Quote[] {
  const histories = new Map<string, Quote[]>();
  const add = (coin: string, atMs: number, price: string): void => {
    const history = histories.get(coin) ?? [];
    history.push({ atMs, price: Number(price), history, index: history.length });
    histories.set(coin, history);
  };
  for (const [coin, price] of openingPrices(settings)) add(coin, 0, price);
  for (const { coin, atMs, price } of ticksUntil(settings, untilMs)) add(coin, atMs, price);
  return [...histories.values()].flat().sort((a, b) => a.price - b.price);
}

/** One entry for each number in the text. It is undefined for a number that cannot be taken for a price. */
function pricesIn(text: string): (Shown | undefined)[] {
  return [...text.matchAll(NUMBER)].map(([, grouped = '', decimals, otherUnit]) => {
    const whole = grouped.replaceAll(',', '');
    if (!decimals || otherUnit || (whole + decimals).replace(/^0+/, '').length < MIN_DIGITS) return undefined;
    return { value: Number(`${whole}.${decimals}`), tolerance: 0.5001 * 10 ** -decimals.length };
  });
}

/** A coin can come back to a price. Its latest visit is taken, so a delay is never overstated. */
function ticksBetween(quotes: Quote[], replaced: Shown, shown: Shown, paintedAtMs: number): Quote[] {
  const last = latestBefore(Infinity, quotesOfOneCoin(quotes, shown, paintedAtMs));
  const first = last && latestBefore(last.index, quotesOfOneCoin(quotes, replaced, paintedAtMs));
  return last && first?.history === last.history ? last.history.slice(first.index + 1, last.index + 1) : [];
}

/** The quotes so far that a shown price fits. None when they are of several coins, or too many to go through. */
function quotesOfOneCoin(quotes: Quote[], { value, tolerance }: Shown, untilMs: number): Quote[] {
  const [from, to] = [firstAtLeast(quotes, value - tolerance), firstAtLeast(quotes, value + tolerance)];
  const fitting = to - from > MAX_CANDIDATES ? [] : quotes.slice(from, to).filter(({ atMs }) => atMs <= untilMs);
  return fitting.every(({ history }) => history === fitting[0]?.history) ? fitting : [];
}

function latestBefore(limit: number, quotes: Quote[]): Quote | undefined {
  let latest: Quote | undefined;
  for (const quote of quotes) if (quote.index < limit && quote.index > (latest?.index ?? -1)) latest = quote;
  return latest;
}

function firstAtLeast(quotes: Quote[], price: number): number {
  let [low, high] = [0, quotes.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((quotes[middle]?.price ?? 0) < price) low = middle + 1;
    else high = middle;
  }
  return low;
}
