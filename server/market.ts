import { coinCatalogue } from './coins.js';
import type { FeedSettings } from './feed-settings.js';
import { PriceWalk } from './price-walk.js';
import { seededRandom } from './random.js';

/** Every coin's price, moved one seeded tick at a time. */
export class Market {
  readonly walks: readonly PriceWalk[];
  /** Infinity when the market stands still. */
  nextTickMs: number;
  readonly #settings: FeedSettings;
  readonly #random: () => number;
  readonly #cumulativeWeights: Float64Array;
  #ticks = 0;

  constructor(settings: FeedSettings) {
    this.walks = coinCatalogue(settings.coins).map((coin) => new PriceWalk(coin));
    this.#settings = settings;
    this.#random = seededRandom(settings.seed);
    this.nextTickMs = tickTimeMs(settings, 1);

    // Zipf's law: of 500 coins, the ten largest take 43% of the ticks.
    let sum = 0;
    this.#cumulativeWeights = Float64Array.from(
      this.walks,
      (_, index) => (sum += settings.distribution === 'even' ? 1 : 1 / (index + 1)),
    );
  }

  /** Returns the walk, not its price: most ticks are overwritten before a flush, and need no formatting. */
  tick(): PriceWalk {
    const walk = this.#pickWalk();
    walk.step(this.#random);
    this.#ticks++;
    this.nextTickMs = tickTimeMs(this.#settings, this.#ticks + 1);
    return walk;
  }

  #pickWalk(): PriceWalk {
    const weights = this.#cumulativeWeights;
    let low = 0;
    let high = weights.length - 1;
    const target = this.#random() * (weights[high] as number);
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((weights[middle] as number) > target) high = middle;
      else low = middle + 1;
    }
    return this.walks[low] as PriceWalk;
  }
}

/** When the nth tick is due, counting from 1. A closed form, because adding up intervals would drift. */
function tickTimeMs({ ticksPerSecond, bursts }: FeedSettings, nth: number): number {
  if (ticksPerSecond === 0) return Infinity;
  const steadyMs = (nth * 1000) / ticksPerSecond;
  if (!bursts) return steadyMs;

  // A burst squeezes `factor` milliseconds of the steady stream into one.
  const periodMs = bursts.everySeconds * 1000;
  const calmMs = periodMs - bursts.seconds * 1000;
  const steadyMsPerPeriod = calmMs + bursts.seconds * 1000 * bursts.factor;
  const periods = Math.floor(steadyMs / steadyMsPerPeriod);
  const restMs = steadyMs - periods * steadyMsPerPeriod;
  return periods * periodMs + Math.min(restMs, calmMs) + Math.max(0, restMs - calmMs) / bursts.factor;
}
