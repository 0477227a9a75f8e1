export interface CoinName {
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
export function* inventedNames(takenSymbols: string[]): Generator<CoinName, never> {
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
