import type { ReactElement } from 'react';

export function CoinBadge({ symbol }: { symbol: string }): ReactElement {
  const hue = [...symbol].reduce((hash, letter) => (hash * 47 + letter.charCodeAt(0)) % 360, 0);
  return (
    <span
      aria-hidden
      className="grid size-7 shrink-0 place-items-center rounded-full text-xs font-bold text-white"
      style={{ backgroundColor: `oklch(0.52 0.13 ${hue})` }}
    >
      {symbol.charAt(0).toUpperCase()}
    </span>
  );
}
