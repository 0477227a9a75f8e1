import type { Edit } from '../app.js';

const ROW = 'src/table/PriceRow.tsx';
const TABLE = 'src/table/PriceTable.tsx';
const FORMAT = 'src/format.ts';
const TICKER = 'src/market/ticker.ts';
const MARKET = 'src/market/use-market.ts';
const PLOT = 'src/chart/plot.ts';
const CARD = 'src/chart/ChartCard.tsx';

const UPDATE = '      for (const id in prices) byId.get(id)?.update(Number(prices[id]), nowMs);';
const CHANGE_CELL = `<div role="cell" className={change < 0 ? 'h-5 text-loss contain-strict' : 'h-5 text-gain contain-strict'}>
        {formatPercent(change)}
      </div>`;

export const dashboardEdits: Edit[] = [
  {
    name: 'split-change-cell',
    intent: 'everyday',
    files: {
      [ROW]: [
        [CHANGE_CELL, '<ChangeCell change={change} />'],
        [
          '// Apart from the row',
          `function ChangeCell({ change }: { change: number }): ReactElement {\n  return ${CHANGE_CELL};\n}\n\n// Apart from the row`,
        ],
      ],
    },
  },
  {
    name: 'extract-format-helpers',
    intent: 'everyday',
    files: {
      [FORMAT]: [
        ['price >= 100 ? 2 : price >= 1 ? 4 : 6', 'decimalsOf(price)'],
        ["percent < 0 ? '−' : '+'", 'signOf(percent)'],
        [
          '/** The feed',
          `const decimalsOf = (price: number): number => (price >= 100 ? 2 : price >= 1 ? 4 : 6);
const signOf = (value: number): string => (value < 0 ? '−' : '+');

/** The feed`,
        ],
      ],
    },
  },
  {
    name: 'extract-quote-hook',
    intent: 'everyday',
    files: {
      'src/market/use-quote.ts': `import { useSyncExternalStore } from 'react';
import type { Ticker } from './ticker.js';

export function useQuote(ticker: Ticker): { price: number; change: number } {
  const { price } = useSyncExternalStore(ticker.subscribe, ticker.getLatest);
  return { price, change: ticker.changePercent };
}
`,
      ...Object.fromEntries(
        [ROW, CARD].map((file): [string, [string, string][]] => [
          file,
          [
            ['memo, useSyncExternalStore,', 'memo,'],
            ["market/ticker.js';", "market/ticker.js';\nimport { useQuote } from '../market/use-quote.js';"],
            [
              '{ price } = useSyncExternalStore(ticker.subscribe, ticker.getLatest);\n  const change = ticker.changePercent;',
              '{ price, change } = useQuote(ticker);',
            ],
          ],
        ]),
      ),
    },
  },
  {
    name: 'inline-price-getter',
    intent: 'everyday',
    files: {
      [TICKER]: [
        ['(this.price / this.openingPrice', '(this.latest.price / this.openingPrice'],
        ['price === this.price ||', 'price === this.latest.price ||'],
      ],
    },
  },
  {
    name: 'skip-empty-quotes',
    intent: 'everyday',
    files: {
      [MARKET]: [
        [
          UPDATE,
          `      Object.entries(prices)
        .filter(([, price]) => price !== '')
        .forEach(([id, price]) => byId.get(id)?.update(Number(price), nowMs));`,
        ],
      ],
    },
  },
  {
    name: 'chart-range-label',
    intent: 'everyday',
    files: {
      'src/chart/PriceChart.tsx': [['<span>Latest</span>', '<span>{`Latest ${formatPrice(latest.price)}`}</span>']],
      [ROW]: [
        [
          '<div role="cell" className="h-5 font-medium',
          '<div role="cell" data-column="price" className="h-5 font-medium',
        ],
      ],
      'src/theme.css': [['#067647', '#0a7d4f']],
    },
  },
  {
    name: 'group-thousands',
    intent: 'costly',
    files: {
      [FORMAT]: [
        [
          '  return price.toFixed(price >= 100 ? 2 : price >= 1 ? 4 : 6);',
          `  const digits = price >= 100 ? 2 : price >= 1 ? 4 : 6;
  return price.toLocaleString('en-US', { minimumFractionDigits: digits, maximumFractionDigits: digits });`,
        ],
      ],
      [TICKER]: [
        ['for (const listener of this.listeners) listener();', 'this.listeners.forEach((listener) => listener());'],
      ],
      [PLOT]: [['* 0.15', '* 0.2']],
    },
    fault: [{ file: FORMAT, text: 'price.toLocaleString(' }],
  },
  {
    name: 'share-cell-markup',
    intent: 'costly',
    files: {
      [ROW]: [
        [
          '  return (\n    <>',
          `  const Cell = ({ tone, text }: { tone: string; text: string }): ReactElement => (
    <div role="cell" className={\`h-5 contain-strict \${tone}\`}>
      {text}
    </div>
  );
  return (
    <>`,
        ],
        [CHANGE_CELL, `<Cell tone={change < 0 ? 'text-loss' : 'text-gain'} text={formatPercent(change)} />`],
      ],
    },
    fault: [
      { file: ROW, text: 'const Cell =' },
      { file: ROW, text: '<Cell tone=' },
    ],
  },
  {
    name: 'price-in-row-label',
    intent: 'costly',
    files: {
      [ROW]: [
        [
          '  const { coin } = ticker;',
          '  const { coin } = ticker;\n  const latest = useSyncExternalStore(ticker.subscribe, ticker.getLatest);',
        ],
        [
          '      aria-current={selected}',
          '      aria-current={selected}\n      aria-label={`${coin.name}, ${formatPrice(latest.price)}`}',
        ],
      ],
      [FORMAT]: [['Math.abs(percent).toFixed(2)', '(percent < 0 ? -percent : percent).toFixed(2)']],
      [CARD]: [['>in 24h<', '>past day<']],
    },
    fault: [{ file: ROW, text: 'const latest = useSyncExternalStore(' }],
  },
  {
    name: 'glowing-rows',
    intent: 'paint',
    files: {
      [ROW]: [
        [
          'coin-columns h-12 cursor-pointer',
          'coin-columns h-12 animate-pulse backdrop-blur-3xl drop-shadow-2xl cursor-pointer',
        ],
      ],
      [TABLE]: [["label: 'Volume'", "label: '24h volume'"]],
    },
    fault: [{ file: ROW, text: 'backdrop-blur-3xl' }],
  },
  {
    name: 'calmer-updates',
    intent: 'stale',
    files: {
      [MARKET]: [
        ['flushHz: settings.flushHz,', 'flushHz: Math.min(settings.flushHz, 1),'],
        [UPDATE, '      for (const [id, price] of Object.entries(prices)) byId.get(id)?.update(Number(price), nowMs);'],
      ],
    },
    fault: [{ file: MARKET, text: 'Math.min(settings.flushHz, 1)' }],
  },
];
