import type { Coin } from './coins.js';

const LARGEST_STEP = 0.0004;
/** The pull towards the opening price becomes certain at this distance, so a price stays plausible for days. */
const WIDEST_DRIFT = 0.2;

/** One coin's price, in whole units of its last decimal so that every step changes the printed string. */
export class PriceWalk {
  readonly #unitsPerDollar: number;
  readonly #openingUnits: number;
  #units: number;

  constructor(readonly coin: Coin) {
    this.#unitsPerDollar = 10 ** coin.decimals;
    this.#openingUnits = Math.round(coin.openingPrice * this.#unitsPerDollar);
    this.#units = this.#openingUnits;
  }

  get price(): string {
    return (this.#units / this.#unitsPerDollar).toFixed(this.coin.decimals);
  }

  step(random: () => number): void {
    const drift = this.#units / this.#openingUnits - 1;
    const size = 1 + Math.floor(random() * this.#openingUnits * LARGEST_STEP);
    this.#units += random() < 0.5 - drift / (2 * WIDEST_DRIFT) ? size : -size;
  }
}
