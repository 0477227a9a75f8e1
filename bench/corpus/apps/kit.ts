import type { CorpusApp } from '../app.js';
import { libraryApp } from './library-app.js';

const CHIP = '<Chip size="small" variant="outlined" color={color} label={`${coin.change24h.toFixed(2)}%`} />';
const COLOR = "  const color = coin.change24h < 0 ? 'error' : 'success';\n";

/** Forty cards of MUI under a summary, fed through a Redux store. */
export const kit: CorpusApp = {
  ...libraryApp('kit'),
  scenario: {
    name: 'kit',
    app: { dir: 'dist' },
    feed: { ticksPerSecond: 1000, coins: 200, flushHz: 10 },
    ready: { selector: '.coin' },
    viewport: { width: 1100, height: 720 },
    steps: [{ wait: { seconds: 2 } }],
  },
  edits: [
    {
      name: 'bump-react',
      intent: 'everyday',
      files: { 'package.json': [['"19.2.0"', '"19.2.3"']] },
    },
    {
      name: 'split-change-chip',
      intent: 'everyday',
      files: {
        'src/ChangeChip.jsx': `import { Chip } from '@mui/material';

export function ChangeChip({ percent }) {
  const color = percent < 0 ? 'error' : 'success';
  return <Chip size="small" variant="outlined" color={color} label={\`\${percent.toFixed(2)}%\`} />;
}
`,
        'src/CoinCard.jsx': [
          ['Card, Chip,', 'Card,'],
          ['import { selectCoin }', "import { ChangeChip } from './ChangeChip.jsx';\nimport { selectCoin }"],
          [COLOR, ''],
          [CHIP, '<ChangeChip percent={coin.change24h} />'],
        ],
      },
    },
    {
      name: 'label-cards',
      intent: 'everyday',
      files: {
        'src/CoinCard.jsx': [
          ['{ memo }', '{ memo, useId }'],
          [COLOR, `${COLOR}  const nameId = useId();\n`],
          ['className="coin"', 'className="coin" role="group" aria-labelledby={nameId}'],
          ['variant="body2"', 'id={nameId} variant="body2"'],
        ],
      },
    },
    {
      name: 'inline-selector',
      intent: 'everyday',
      files: {
        'src/store.js': [['export const selectCoin = (state, id) => state.market.coins[id];\n', '']],
        'src/CoinCard.jsx': [
          ["import { selectCoin } from './store.js';\n", ''],
          ['selectCoin(state, id)', 'state.market.coins[id]'],
        ],
      },
    },
    {
      name: 'move-summary',
      intent: 'everyday',
      files: {
        'src/Summary.jsx': null,
        'src/header/MarketHeader.jsx': `import { AppBar, Toolbar, Typography } from '@mui/material';
import { useSelector } from 'react-redux';
import { selectSummary } from '../store.js';

function Figure({ children }) {
  return <Typography>{children}</Typography>;
}

export function MarketHeader() {
  const summary = useSelector(selectSummary);
  return (
    <AppBar position="static" elevation={0}>
      <Toolbar variant="dense" sx={{ gap: 3 }}>
        <Typography variant="h6" sx={{ flexGrow: 1 }}>
          Markets
        </Typography>
        <Figure>{summary.risers} up</Figure>
        <Figure>{summary.fallers} down</Figure>
        <Figure>Mean {summary.mean.toFixed(2)}%</Figure>
      </Toolbar>
    </AppBar>
  );
}
`,
        'src/App.jsx': [
          ['./Summary.jsx', './header/MarketHeader.jsx'],
          ['Summary', 'MarketHeader'],
        ],
      },
    },
    {
      name: 'signed-changes',
      intent: 'everyday',
      files: {
        'src/percent.js': `export function formatPercent(percent) {
  return \`\${percent < 0 ? '−' : '+'}\${Math.abs(percent).toFixed(2)}%\`;
}
`,
        'src/CoinCard.jsx': [
          ['import { selectCoin }', "import { formatPercent } from './percent.js';\nimport { selectCoin }"],
          ['`${coin.change24h.toFixed(2)}%`', 'formatPercent(coin.change24h)'],
        ],
        'src/Summary.jsx': [
          ['import { selectSummary }', "import { formatPercent } from './percent.js';\nimport { selectSummary }"],
          ['{mean.toFixed(2)}%', '{formatPercent(mean)}'],
        ],
      },
    },
    {
      name: 'price-in-bitcoin',
      intent: 'costly',
      files: {
        'src/CoinCard.jsx': [
          ['{ selectCoin }', '{ selectCoins }'],
          [
            '  const coin = useSelector((state) => selectCoin(state, id));',
            `  const coins = useSelector(selectCoins);
  const coin = coins[id];
  const inBitcoin = coin.open / (coins.bitcoin?.open ?? 1);`,
          ],
          ['className="coin"', 'className="coin" title={`Opened at ${inBitcoin.toPrecision(3)} BTC`}'],
        ],
        'src/Summary.jsx': [['Mean {', 'Average {']],
      },
      fault: [{ file: 'src/CoinCard.jsx', text: 'useSelector(selectCoins)' }],
    },
    {
      name: 'key-quote-by-price',
      intent: 'costly',
      files: {
        'src/CoinCard.jsx': [
          ['<Stack direction', '<Stack key={coin.price} direction'],
          ['{coin.name}', '{coin.name ?? coin.symbol}'],
        ],
        'src/store.js': [['(coin.price / coin.open - 1) * 100', '(100 * coin.price) / coin.open - 100']],
      },
      fault: [{ file: 'src/CoinCard.jsx', text: 'key={coin.price}' }],
    },
    {
      name: 'tint-by-change',
      intent: 'costly',
      files: {
        'src/CoinCard.jsx': [
          [COLOR, `${COLOR}  const heat = Math.min(Math.abs(coin.change24h) / 20, 1);\n`],
          ['sx={{ p: 1 }}', 'sx={{ p: 1, borderColor: `rgba(25, 118, 210, ${heat})` }}'],
        ],
      },
      fault: [
        { file: 'src/CoinCard.jsx', text: 'borderColor:' },
        { file: 'src/CoinCard.jsx', text: 'const heat' },
      ],
    },
    {
      name: 'frosted-cards',
      intent: 'paint',
      files: {
        'src/styles.css': [
          ['#f4f5f7', '#eef2f8'],
          [
            'tabular-nums;\n',
            'tabular-nums;\n  backdrop-filter: blur(24px) saturate(1.6);\n  filter: drop-shadow(0 12px 40px rgb(15 23 42 / 25%));\n',
          ],
        ],
        'src/CoinCard.jsx': [['variant="subtitle1"', 'variant="subtitle1" component="p"']],
      },
      fault: [
        { file: 'src/styles.css', text: 'backdrop-filter' },
        { file: 'src/styles.css', text: 'drop-shadow' },
      ],
    },
    {
      name: 'keep-feed-precision',
      intent: 'error',
      files: {
        'src/store.js': [
          ['coin.price = Number(price);', 'coin.price = price;'],
          ['coin.change24h >= 0', 'coin.change24h > 0'],
        ],
        'src/CoinCard.jsx': [['className="coin"', 'className="coin" title={coin.price.toFixed(8)}']],
      },
      fault: [
        { file: 'src/store.js', text: 'coin.price = price;' },
        { file: 'src/CoinCard.jsx', text: 'coin.price.toFixed(8)' },
      ],
    },
  ],
};
