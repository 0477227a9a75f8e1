import type { Coin } from '../api/coins';

export type MarketItem = { type: 'section'; key: string; title: string } | { type: 'coin'; key: string; coin: Coin };

const SECTION_SIZE = 10;

/** The coins that match the query, with a header before each band of ranks that has any. */
export function toMarketItems(coins: readonly Coin[], query: string): MarketItem[] {
  const needle = query.trim().toLowerCase();
  const items: MarketItem[] = [];
  let openSection = -1;
  for (const [index, coin] of coins.entries()) {
    if (!coin.name.toLowerCase().includes(needle) && !coin.symbol.toLowerCase().includes(needle)) continue;
    const section = Math.floor(index / SECTION_SIZE);
    if (section !== openSection) {
      openSection = section;
      const lastRank = Math.min((section + 1) * SECTION_SIZE, coins.length);
      const title = section === 0 ? `Top ${lastRank}` : `Rank ${section * SECTION_SIZE + 1}–${lastRank}`;
      items.push({ type: 'section', key: `section:${section}`, title });
    }
    items.push({ type: 'coin', key: `coin:${coin.id}`, coin });
  }
  return items;
}
