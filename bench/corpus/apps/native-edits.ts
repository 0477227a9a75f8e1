import type { Edit } from '../app.js';

const APP = 'src/App.jsx';
const ROW = 'src/Row.jsx';
const HEADER = 'src/Header.jsx';
const STORE = 'src/store.js';
const FORMAT = 'src/format.js';

const RISERS = '  const risers = coins.filter((coin) => prices[coin.id] > coin.price).length;';
const CHANGE = '<Text style={change < 0 ? styles.loss : styles.gain}>{formatChange(change)}</Text>';

export const nativeEdits: Edit[] = [
  {
    name: 'split-change-label',
    intent: 'everyday',
    files: {
      [ROW]: [
        [CHANGE, '<Change change={change} />'],
        ['export const Row', `function Change({ change }) {\n  return ${CHANGE};\n}\n\nexport const Row`],
      ],
    },
  },
  {
    name: 'count-risers-in-steps',
    intent: 'everyday',
    files: {
      [HEADER]: [
        [
          RISERS,
          `  const risers = coins
    .map((coin) => (prices[coin.id] ?? coin.price) - coin.price)
    .filter((difference) => difference > 0).length;`,
        ],
      ],
    },
  },
  {
    name: 'extract-quote-hook',
    intent: 'everyday',
    files: {
      'src/use-quote.js': `import { usePrice } from './store';

export function useQuote(coin) {
  const price = usePrice(coin.id) ?? coin.price;
  return { price, change: price / coin.price - 1 };
}
`,
      [ROW]: [
        ["import { usePrice } from './store';", "import { useQuote } from './use-quote';"],
        [
          '  const price = usePrice(coin.id) ?? coin.price;\n  const change = price / coin.price - 1;',
          '  const { price, change } = useQuote(coin);',
        ],
      ],
    },
  },
  {
    name: 'skip-bad-prices',
    intent: 'everyday',
    files: {
      [STORE]: [
        [
          '  for (const id of Object.keys(changes)) next[id] = Number(changes[id]);',
          `  for (const id of Object.keys(changes)) {
    const price = Number(changes[id]);
    if (isPrice(price)) next[id] = price;
  }`,
        ],
        ['function apply(', 'const isPrice = (value) => Number.isFinite(value) && value > 0;\n\nfunction apply('],
      ],
    },
  },
  {
    name: 'finer-change',
    intent: 'everyday',
    files: {
      [FORMAT]: [['toFixed(2)', 'toFixed(3)']],
      [ROW]: [
        ['#067647', '#0a7d4f'],
        ['width: 72', 'width: 80'],
      ],
    },
  },
  {
    name: 'rename-row',
    intent: 'everyday',
    files: {
      [FORMAT]: null,
      'src/text/numbers.js': `const dollars = new Intl.NumberFormat('en-US', { style: 'currency', currency: 'USD', maximumFractionDigits: 6 });

const signOf = (value) => (value < 0 ? '-' : '+');

export const formatPrice = (price) => dollars.format(price);
export const formatChange = (fraction) => \`\${signOf(fraction)}\${Math.abs(fraction * 100).toFixed(2)}%\`;
`,
      [ROW]: [
        ['./format', './text/numbers'],
        ['Row = memo(function Row', 'CoinRow = memo(function CoinRow'],
        ['<Pressable style', '<Pressable testID={coin.id} style'],
      ],
      [APP]: [
        ['{ Row }', '{ CoinRow }'],
        ['<Row', '<CoinRow'],
      ],
    },
  },
  {
    name: 'header-shadow',
    intent: 'costly',
    files: {
      [APP]: [
        ['  const [selected,', '  const [offset, setOffset] = useState(0);\n  const [selected,'],
        ['<Header coins={coins} />', '<Header coins={coins} raised={offset > 0} />'],
        [
          '<FlashList testID="list" data={coins} keyExtractor={keyOf} renderItem={renderItem} />',
          `<FlashList
        testID="list"
        data={coins}
        keyExtractor={keyOf}
        renderItem={renderItem}
        onScroll={(event) => setOffset(event.nativeEvent.contentOffset.y)}
      />`,
        ],
      ],
      [HEADER]: [
        ['{ coins })', '{ coins, raised })'],
        ['style={styles.header}', 'style={[styles.header, raised && styles.raised]}'],
        ['  title: {', '  raised: { elevation: 4 },\n  title: {'],
      ],
      [ROW]: [['price / coin.price - 1', '(price - coin.price) / coin.price']],
    },
    fault: [
      { file: APP, text: 'setOffset(event.' },
      { file: APP, text: 'const [offset, setOffset]' },
    ],
  },
  {
    name: 'show-rank',
    intent: 'costly',
    files: {
      [APP]: [
        [
          '({ item }) => <Row coin={item} selected={item.id === selected} onSelect={setSelected} />',
          `({ item, index }) => (
      <Row
        key={item.id}
        coin={item}
        rank={index + 1}
        selected={item.id === selected}
        onSelect={setSelected}
      />
    )`,
        ],
      ],
      [ROW]: [
        ['{ coin, selected, onSelect }', '{ coin, rank, selected, onSelect }'],
        ['{coin.symbol}', '{`#${rank} ${coin.symbol}`}'],
      ],
    },
    fault: [{ file: APP, text: 'key={item.id}' }],
  },
  {
    name: 'decimals-by-price',
    intent: 'costly',
    files: {
      [FORMAT]: [
        [
          "const dollars = new Intl.NumberFormat('en-US', { style: 'currency', currency: 'USD', maximumFractionDigits: 6 });",
          "const DOLLARS = { style: 'currency', currency: 'USD' };",
        ],
        [
          '  return dollars.format(price);',
          `  const maximumFractionDigits = price >= 100 ? 2 : 6;
  return new Intl.NumberFormat('en-US', { ...DOLLARS, maximumFractionDigits }).format(price);`,
        ],
      ],
      [HEADER]: [
        ['import { usePrices }', "import { formatPrice } from './format';\nimport { usePrices }"],
        [
          RISERS,
          `${RISERS}\n  const flat = coins.filter((coin) => formatPrice(prices[coin.id] ?? coin.price) === formatPrice(coin.price)).length;`,
        ],
        [' up`', ' up, ${flat} flat`'],
      ],
    },
    fault: [
      { file: FORMAT, text: 'new Intl.NumberFormat(' },
      { file: HEADER, text: 'const flat =' },
    ],
  },
  {
    name: 'keep-session-history',
    intent: 'leak',
    files: {
      [STORE]: [
        ['let prices = {};', 'let prices = {};\nexport const history = [];'],
        [
          '  prices = next;',
          `  prices = next;
  history.push(Object.entries(next).map(([id, price]) => ({ id, price, at: new Date(), recent: recentOf(id, price) })));`,
        ],
        [
          'function apply(',
          `const windows = {};

function recentOf(id, price) {
  windows[id] = [...(windows[id] ?? Array(20).fill(price)).slice(1), price];
  return windows[id];
}

function apply(`,
        ],
      ],
      [ROW]: [['fontSize: 12', 'fontSize: 13']],
    },
    fault: [{ file: STORE, text: 'history.push(' }],
  },
  {
    name: 'stable-price-reader',
    intent: 'stale',
    files: {
      [STORE]: [
        ['{ useSyncExternalStore }', '{ useCallback, useSyncExternalStore }'],
        [
          '  return useSyncExternalStore(subscribe, () => prices[id]);',
          `  const current = prices;
  const read = useCallback(() => current[id], [id]);
  return useSyncExternalStore(subscribe, read);`,
        ],
      ],
    },
    fault: [
      { file: STORE, text: 'const current = prices;' },
      { file: STORE, text: 'const read = useCallback(' },
    ],
  },
  {
    name: 'round-feed-prices',
    intent: 'error',
    files: {
      [STORE]: [['Number(changes[id])', 'Number(changes[id].toFixed(6))']],
      [HEADER]: [['>Markets<', '>Live markets<']],
    },
    fault: [{ file: STORE, text: 'changes[id].toFixed(6)' }],
  },
];
