import type { CorpusApp } from '../app.js';
import { libraryApp } from './library-app.js';

const CHANGE = "<span className={value < 0 ? 'change down' : 'change up'}>{formatPercent(value)}</span>";

/** AG Grid with React cell renderers, updated by transactions while it scrolls. */
export const grid: CorpusApp = {
  ...libraryApp('grid'),
  scenario: {
    name: 'grid',
    app: { dir: 'dist' },
    feed: { ticksPerSecond: 1000, coins: 200, flushHz: 5 },
    ready: { selector: '.price' },
    viewport: { width: 900, height: 560 },
    steps: [{ scroll: { selector: '.ag-body-viewport', pxPerSecond: 200, seconds: 2 } }],
  },
  edits: [
    {
      name: 'bump-ag-grid',
      intent: 'everyday',
      files: { 'package.json': [['34.2.0', '34.3.1']] },
    },
    {
      name: 'extract-apply-prices',
      intent: 'everyday',
      files: {
        'src/PriceGrid.jsx': [
          [
            `      const update = [];
      for (const [id, price] of Object.entries(prices)) {
        const row = withPrice(rows.get(id), Number(price));
        rows.set(id, row);
        update.push(row);
      }
`,
            '      const update = Object.entries(prices).map(([id, price]) => applyPrice(rows, id, price));\n',
          ],
          [
            'export function PriceGrid',
            `function applyPrice(rows, id, price) {
  const row = withPrice(rows.get(id), Number(price));
  rows.set(id, row);
  return row;
}

export function PriceGrid`,
          ],
        ],
      },
    },
    {
      name: 'share-trend',
      intent: 'everyday',
      files: {
        'src/Trend.jsx': `export function Trend({ falling, children }) {
  return <span className={falling ? 'change down' : 'change up'}>{children}</span>;
}
`,
        'src/cells.jsx': [
          ["'./format.js';\n", "'./format.js';\nimport { Trend } from './Trend.jsx';\n"],
          [CHANGE, '<Trend falling={value < 0}>{formatPercent(value)}</Trend>'],
        ],
      },
    },
    {
      name: 'dash-for-missing',
      intent: 'everyday',
      files: {
        'src/format.js': [
          ['const dollars', 'const isMissing = (value) => value == null || Number.isNaN(value);\n\nconst dollars'],
          ['(value) {\n', "(value) {\n  if (isMissing(value)) return '–';\n"],
        ],
      },
    },
    {
      name: 'cell-test-ids',
      intent: 'everyday',
      files: {
        'src/cells.jsx': [
          ['PriceCell({ value })', 'PriceCell({ value, data })'],
          ['className="price"', 'className="price" data-testid={`price-${data.id}`} data-value={value}'],
        ],
      },
    },
    {
      name: 'move-formats',
      intent: 'everyday',
      files: {
        'src/format.js': null,
        'src/text/numbers.js': `const USD = { style: 'currency', currency: 'USD' };
const exact = new Intl.NumberFormat('en-US', { ...USD, maximumFractionDigits: 4 });
const short = new Intl.NumberFormat('en-US', { ...USD, notation: 'compact', maximumFractionDigits: 2 });

const signOf = (value) => (value > 0 ? '+' : '');

export const asDollars = (value) => exact.format(value);
export const asShortDollars = (value) => short.format(value);
export const asPercent = (value) => signOf(value) + value.toFixed(2) + '%';
`,
        'src/cells.jsx': [
          ['./format.js', './text/numbers.js'],
          ['formatPrice', 'asDollars'],
          ['formatPercent', 'asPercent'],
        ],
        'src/columns.js': [
          ['./format.js', './text/numbers.js'],
          ['formatPrice', 'asDollars'],
          ['formatCompact', 'asShortDollars'],
        ],
      },
    },
    {
      name: 'digits-by-price',
      intent: 'costly',
      files: {
        'src/format.js': [
          ["const price = new Intl.NumberFormat('en-US', { ...dollars, maximumFractionDigits: 4 });\n", ''],
          [
            '  return price.format(value);',
            `  const digits = value < 10 ? 4 : 3;
  return money(value, { maximumFractionDigits: digits });`,
          ],
          ['compact.format(value)', "money(value, { notation: 'compact', maximumFractionDigits: 2 })"],
          [
            "const compact = new Intl.NumberFormat('en-US', { ...dollars, notation: 'compact', maximumFractionDigits: 2 });",
            `
function money(value, options) {
  return new Intl.NumberFormat('en-US', { ...dollars, ...options }).format(value);
}`,
          ],
          ["${value > 0 ? '+' : ''}", "${value >= 0 ? '+' : ''}"],
        ],
        'src/cells.jsx': [['className="price"', 'className="price" translate="no"']],
      },
      fault: [{ file: 'src/format.js', text: 'new Intl.NumberFormat' }],
    },
    {
      name: 'title-when-clipped',
      intent: 'costly',
      files: {
        'src/cells.jsx': [
          ['import { formatPercent', "import { useLayoutEffect } from 'react';\nimport { formatPercent"],
          [
            'export function CoinCell',
            `function useTitleWhenClipped(cell, value) {
  useLayoutEffect(() => {
    const { width } = cell.style;
    cell.style.width = 'max-content';
    const needed = cell.offsetWidth;
    cell.style.width = width;
    cell.title = needed > cell.getBoundingClientRect().width ? String(value) : '';
  }, [cell, value]);
}

export function CoinCell`,
          ],
          ['Cell({ value }) {\n', 'Cell({ value, eGridCell }) {\n  useTitleWhenClipped(eGridCell, value);\n'],
          ['{data.symbol}', '{data.symbol.toUpperCase()}'],
        ],
        'src/feed.js': [['(price / coin.open - 1) * 100', '((price - coin.open) / coin.open) * 100']],
      },
      fault: [
        { file: 'src/cells.jsx', text: 'cell.offsetWidth' },
        { file: 'src/cells.jsx', text: 'cell.getBoundingClientRect()' },
      ],
    },
    {
      name: 'refresh-after-update',
      intent: 'costly',
      files: {
        'src/PriceGrid.jsx': [
          ['        const row = withPrice', '        if (!rows.has(id)) continue;\n        const row = withPrice'],
          ['({ update });\n', '({ update });\n      api.refreshCells({ force: true });\n'],
        ],
        'src/cells.jsx': [["value < 0 ? 'change down' : 'change up'", "`change ${value < 0 ? 'down' : 'up'}`"]],
      },
      fault: [{ file: 'src/PriceGrid.jsx', text: 'api.refreshCells' }],
    },
    {
      name: 'rows-as-snapshot',
      intent: 'costly',
      files: {
        'src/PriceGrid.jsx': [
          ['      const update = [];\n', ''],
          ['        update.push(row);\n', ''],
          ['api.applyTransaction({ update });', "api.setGridOption('rowData', structuredClone([...rows.values()]));"],
        ],
      },
      fault: [{ file: 'src/PriceGrid.jsx', text: "api.setGridOption('rowData'" }],
    },
    {
      name: 'batch-transactions',
      intent: 'stale',
      files: {
        'src/PriceGrid.jsx': [
          ['api.applyTransaction(', 'api.applyTransactionAsync('],
          ['        animateRows', '        asyncTransactionWaitMillis={1000}\n        animateRows'],
        ],
        'src/columns.js': [["headerName: '24 h'", "headerName: 'Change'"]],
      },
      fault: [
        { file: 'src/PriceGrid.jsx', text: 'asyncTransactionWaitMillis' },
        { file: 'src/PriceGrid.jsx', text: 'applyTransactionAsync' },
      ],
    },
  ],
};
