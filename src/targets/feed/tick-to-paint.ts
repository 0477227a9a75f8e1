import type { FeedSettings } from '../../../server/feed-settings.js';
import { openingPrices, ticksUntil } from '../../../server/ticks.js';

/** Text that changed on screen, with the time of its frame since the feed restarted. */
export type TextChange = [paintedAtMs: number, before: string, after: string];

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

/** Fewer digits match too many prices by chance. */
const LEAST_DIGITS = 3;
const MOST_CANDIDATES = 500;
const MOST_QUOTES_BACK = 10_000;
const MOST_SAMPLES = 5000;

/**
 * Follows ticks to the screen without help from the app. When a text goes from one price of a coin to a later one,
 * every tick between them has just been painted, or replaced by one that was. A recycled row goes from one coin's
 * price to another's, and so matches nothing.
 */
export function tickToPaintDelays(settings: FeedSettings, changes: TextChange[]): number[] {
  const quotes = quotesByPrice(settings, changes.at(-1)?.[0] ?? 0);
  const delays = changes.flatMap(([paintedAtMs, before, after]) => {
    const earlier = numbersIn(before);
    return numbersIn(after).flatMap((shown, position) => {
      const replaced = earlier[position];
      if (!shown || !replaced || replaced.value === shown.value) return [];
      return ticksBetween(quotes, replaced, shown, paintedAtMs).map(({ atMs }) => Math.round(paintedAtMs - atMs));
    });
  });
  const stride = Math.ceil(delays.length / MOST_SAMPLES);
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

function numbersIn(text: string): (Shown | undefined)[] {
  return [...text.matchAll(/\d[\d,]*(?:\.(\d+))?/g)].map(([digits, decimals = '']) => {
    if (digits.replace(/\D/g, '').replace(/^0+/, '').length < LEAST_DIGITS) return undefined;
    return { value: Number(digits.replaceAll(',', '')), tolerance: 0.5001 * 10 ** -decimals.length };
  });
}

function ticksBetween(quotes: Quote[], replaced: Shown, shown: Shown, paintedAtMs: number): Quote[] {
  const latest = new Map<Quote[], Quote>();
  const first = firstAtLeast(quotes, shown.value - shown.tolerance);
  for (const quote of quotes.slice(
    first,
    Math.min(firstAtLeast(quotes, shown.value + shown.tolerance), first + MOST_CANDIDATES),
  )) {
    if (quote.atMs <= paintedAtMs && quote.index > (latest.get(quote.history)?.index ?? 0))
      latest.set(quote.history, quote);
  }
  const matches = [...latest.values()].flatMap(({ history, index }) => {
    for (let back = index - 1; back >= Math.max(0, index - MOST_QUOTES_BACK); back--) {
      if (Math.abs((history[back]?.price ?? NaN) - replaced.value) <= replaced.tolerance)
        return [history.slice(back + 1, index + 1)];
    }
    return [];
  });
  // When two coins fit, neither is known.
  return matches.length === 1 ? matches.flat() : [];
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
