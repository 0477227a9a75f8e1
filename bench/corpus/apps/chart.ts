import type { CorpusApp } from '../app.js';
import { libraryApp } from './library-app.js';

const LAST = '<span className="last">{formatPrice(last.price)}</span>';
const SUBSCRIPTION = `  const [points, setPoints] = useState(() => backfill(coin, WINDOW));

  useEffect(() => {
    return subscribe(coin.id, (price) => {
      const point = { time: Date.now(), price };
      setPoints((earlier) => [...earlier.slice(1 - WINDOW), point]);
    });
  }, [coin.id]);
`;

/** One live price in an SVG chart of Recharts, and another on a canvas of Lightweight Charts. */
export const chart: CorpusApp = {
  ...libraryApp('chart'),
  scenario: {
    name: 'chart',
    app: { dir: 'dist' },
    feed: { ticksPerSecond: 1000, coins: 200, flushHz: 10 },
    ready: { selector: '.recharts-line' },
    viewport: { width: 1010, height: 420 },
    steps: [{ wait: { seconds: 2 } }],
  },
  edits: [
    {
      name: 'extract-use-points',
      intent: 'everyday',
      files: {
        'src/use-points.js': `import { useEffect, useState } from 'react';
import { backfill, subscribe } from './feed.js';

const WINDOW = 60;

export function usePoints(coin) {
${SUBSCRIPTION}
  return points;
}
`,
        'src/LivePanel.jsx': [
          ["import { useEffect, useState } from 'react';\nimport { backfill, subscribe } from './feed.js';\n", ''],
          ['\nconst WINDOW = 60;\n', "import { usePoints } from './use-points.js';\n"],
          [SUBSCRIPTION, '  const points = usePoints(coin);\n'],
        ],
      },
    },
    {
      name: 'share-panel',
      intent: 'everyday',
      files: {
        'src/Panel.jsx': `export function Panel({ label, children }) {
  return (
    <section className="panel" aria-label={label}>
      {children}
    </section>
  );
}

export function Heading({ children }) {
  return <h2>{children}</h2>;
}
`,
        ...Object.fromEntries(
          ['src/LivePanel.jsx', 'src/CanvasChart.jsx'].map((file): [string, [string, string][]] => [
            file,
            [
              ["'./format.js';\n", "'./format.js';\nimport { Heading, Panel } from './Panel.jsx';\n"],
              ['<section className="panel">', '<Panel label={coin.name}>'],
              ['</section>', '</Panel>'],
              ['h2>', 'Heading>'],
            ],
          ]),
        ),
      },
    },
    {
      name: 'window-change-label',
      intent: 'everyday',
      files: {
        'src/LivePanel.jsx': [
          ['points.at(-1);\n', 'points.at(-1);\n  const change = (last.price / points[0].price - 1) * 100;\n'],
          [LAST, `${LAST} <small>{change.toFixed(2)}%</small>`],
        ],
      },
    },
    {
      name: 'colour-by-trend',
      intent: 'everyday',
      files: {
        'src/PriceLine.jsx': [
          ['  return (\n', '  const rising = points.at(-1).price >= points[0].price;\n  return (\n'],
          ['stroke="#2563eb"', "stroke={rising ? '#16a34a' : '#dc2626'}"],
        ],
      },
    },
    {
      name: 'skip-bad-prices',
      intent: 'everyday',
      files: {
        'src/feed.js': [
          [
            'export async function connect',
            `const isPrice = (price) => Number.isFinite(price) && price > 0;

function remember(id, text) {
  const price = Number(text);
  if (isPrice(price)) latest.set(id, price);
}

export async function connect`,
          ],
          ['latest.set(id, Number(price))', 'remember(id, price)'],
          ['latest.set(coin.id, Number(coin.price))', 'remember(coin.id, coin.price)'],
        ],
      },
    },
    {
      name: 'shorter-times',
      intent: 'everyday',
      files: {
        'src/format.js': [["timeStyle: 'medium', hourCycle: 'h23'", "minute: '2-digit', second: '2-digit'"]],
        'src/PriceLine.jsx': [['right: 32', 'right: 20']],
      },
    },
    {
      name: 'mark-points',
      intent: 'costly',
      files: {
        'src/PriceLine.jsx': [
          ['dot={false}', 'dot={{ r: 2 }}'],
          ['#e5e7eb', '#eef0f3'],
        ],
        'src/LivePanel.jsx': [['points.at(-1)', 'points[points.length - 1]']],
      },
      fault: [{ file: 'src/PriceLine.jsx', text: 'dot={{ r: 2 }}' }],
    },
    {
      name: 'fit-axis-labels',
      intent: 'costly',
      files: {
        'src/PriceLine.jsx': [
          ['type="number" domain={TIMES} tickCount={4} interval={0}', 'minTickGap={60}'],
          ['width={90} interval={0}', 'width="auto"'],
          ["const TIMES = ['dataMin', 'dataMax'];\n", ''],
        ],
      },
      fault: [
        { file: 'src/PriceLine.jsx', text: '<XAxis' },
        { file: 'src/PriceLine.jsx', text: '<YAxis' },
      ],
    },
    {
      name: 'cap-canvas-history',
      intent: 'costly',
      files: {
        'src/CanvasChart.jsx': [
          [
            '    series.setData(backfill(coin, HISTORY).map(toBar));',
            '    let history = backfill(coin, HISTORY);\n    series.setData(history.map((point) => toBar(point)));',
          ],
          [
            '      series.update(toBar({ time: Date.now(), price }));',
            `      const time = Math.max(Date.now(), history.at(-1).time + 1);
      history = [...history.slice(1 - HISTORY), { time, price }];
      series.setData(history.map(toBar));`,
          ],
          ['#16a34a', '#059669'],
        ],
        'src/format.js': [['dollars.format(price)', 'dollars.format(price ?? 0)']],
      },
      fault: [{ file: 'src/CanvasChart.jsx', text: 'series.setData(history.map(toBar))' }],
    },
    {
      name: 'symbols-on-canvas',
      intent: 'stale',
      files: {
        'src/CanvasChart.jsx': [
          ['lineWidth: 2 }', 'lineWidth: 2, title: coin.symbol }'],
          ['subscribe(coin.id,', 'subscribe(coin.symbol,'],
        ],
        'src/LivePanel.jsx': [['className="last"', 'className="last" title={coin.symbol}']],
      },
      fault: [{ file: 'src/CanvasChart.jsx', text: 'subscribe(coin.symbol,' }],
    },
    {
      name: 'export-quotes',
      intent: 'leak',
      files: {
        'src/feed.js': [
          ['new Set();\n', 'new Set();\nconst snapshots = [];\n'],
          [
            '    for (const { id, onPrice }',
            `    const quotes = Array.from(latest, ([id, price]) => ({ id, price, time: new Date(message.timestamp), cells: [id, price.toFixed(4)] }));
    snapshots.push(quotes);
    for (const { id, onPrice }`,
          ],
          ['if (id in message.data)', 'if (Object.hasOwn(message.data, id))'],
          [
            'export function subscribe',
            `export function quotesSince(start) {
  return snapshots.flat().filter((quote) => quote.time >= start);
}

export function subscribe`,
          ],
        ],
        'src/main.jsx': [
          ['{ connect }', '{ connect, quotesSince }'],
          ['connect().then', 'window.support = { quotesSince };\n\nconnect().then'],
        ],
      },
      fault: [
        { file: 'src/feed.js', text: 'snapshots.push(quotes)' },
        { file: 'src/feed.js', text: 'const quotes = Array.from' },
      ],
    },
  ],
};
