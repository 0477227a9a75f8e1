import type { Edit } from '../app.js';

const APP = 'src/App.jsx';
const LIST = 'src/List.jsx';
const ROW = 'src/Row.jsx';
const SUMMARY = 'src/Summary.jsx';
const FORMAT = 'src/format.js';
const MOVERS = 'src/movers.js';
const PRICES = 'src/use-prices.js';
const STYLES = 'src/styles.css';

const ON_PRICE = "      if (message.type === 'price') setPrices((earlier) => ({ ...earlier, ...message.data }));";
const COUNT_LOOP = `  let risers = 0;
  for (const coin of coins) {
    if (Number(prices[coin.id]) > Number(coin.price)) risers++;
  }
  return risers;`;

export const listEdits: Edit[] = [
  {
    name: 'pin-react-18',
    intent: 'everyday',
    files: {
      'package.json': [['19.2.3', '18.3.1']],
      [APP]: [
        ['<Settings value', '<Settings.Provider value'],
        ['</Settings>', '</Settings.Provider>'],
      ],
    },
  },
  {
    name: 'extract-has-risen',
    intent: 'everyday',
    files: {
      [MOVERS]: [
        [COUNT_LOOP, '  return coins.filter((coin) => hasRisen(coin, prices)).length;'],
        [
          'export function',
          'const hasRisen = (coin, prices) => Number(prices[coin.id]) > Number(coin.price);\n\nexport function',
        ],
      ],
    },
  },
  {
    name: 'split-price-cell',
    intent: 'everyday',
    files: {
      [ROW]: [
        ['<span>{formatPrice(price)}</span>', '<Price value={price} />'],
        [
          'export const Row',
          'function Price({ value }) {\n  return <span>{formatPrice(value)}</span>;\n}\n\nexport const Row',
        ],
      ],
    },
  },
  {
    name: 'price-data-attribute',
    intent: 'everyday',
    files: { [ROW]: [['<span>{formatPrice', '<span data-price={price}>{formatPrice']] },
  },
  {
    name: 'throttle-feed',
    intent: 'everyday',
    files: {
      [PRICES]: [
        ['    socket.onmessage', '    let pending;\n    socket.onmessage'],
        [ON_PRICE, "      if (message.type === 'price') pending = { ...pending, ...message.data };"],
        [
          '    return () => socket.close();',
          `    const timer = setInterval(() => {
      const batch = pending;
      pending = undefined;
      if (batch) setPrices((earlier) => ({ ...earlier, ...batch }));
    }, 200);
    return () => {
      clearInterval(timer);
      socket.close();
    };`,
        ],
      ],
    },
  },
  {
    name: 'move-formatting',
    intent: 'everyday',
    files: {
      [FORMAT]: null,
      'src/text/money.js': `const formatter = new Intl.NumberFormat('en-US', { minimumFractionDigits: 2, maximumFractionDigits: 4 });

export const formatMoney = (amount) => (Number.isFinite(amount) ? formatter.format(amount) : '-');
`,
      [ROW]: [
        ['./format.js', './text/money.js'],
        ['formatPrice', 'formatMoney'],
      ],
    },
  },
  {
    name: 'row-position-helpers',
    intent: 'everyday',
    files: {
      [LIST]: [
        [
          'export function List',
          `const topOf = (index) => index * ROW_HEIGHT;
const priceOf = (coin, prices) => Number(prices[coin.id] ?? coin.price);

export function List`,
        ],
        ['price={Number(prices[coin.id] ?? coin.price)}', 'price={priceOf(coin, prices)}'],
        ['{(first + index) * ROW_HEIGHT}', '{topOf(first + index)}'],
      ],
    },
  },
  {
    name: 'toggle-selection',
    intent: 'costly',
    files: {
      [LIST]: [
        ['{ useCallback, useState }', '{ useState }'],
        ['useCallback((id) => setSelected(id), [])', '(id) => setSelected(id === selected ? undefined : id)'],
      ],
      [MOVERS]: [[COUNT_LOOP, '  return coins.filter((coin) => Number(prices[coin.id]) > Number(coin.price)).length;']],
      [ROW]: [['<small>', '<small className="currency">']],
    },
    fault: [{ file: LIST, text: 'const select = (id)' }],
  },
  {
    name: 'mark-dearest-coin',
    intent: 'costly',
    files: {
      [LIST]: [
        [
          '  return (\n    <div className="list"',
          `  const priceOf = (coin) => Number(prices[coin.id] ?? coin.price);
  const dearest = coins.toSorted((a, b) => priceOf(b) - priceOf(a))[0];
  return (
    <div className="list"`,
        ],
        ['name={coin.name}', 'name={coin === dearest ? `${coin.name} *` : coin.name}'],
      ],
      [SUMMARY]: [[' up</p>', ' rising</p>']],
    },
    fault: [
      { file: LIST, text: 'coins.toSorted(' },
      { file: LIST, text: 'const priceOf =' },
    ],
  },
  {
    name: 'guard-coins-from-mutation',
    intent: 'costly',
    files: {
      [LIST]: [
        ['  const follow =', '  const rows = JSON.parse(JSON.stringify(coins));\n  const follow ='],
        ['coins.slice(first, first + WINDOW)', 'rows.splice(first, WINDOW)'],
      ],
      [FORMAT]: [
        ['  return formatter.format(price);', "  return Number.isFinite(price) ? formatter.format(price) : '-';"],
      ],
    },
    fault: [{ file: LIST, text: 'JSON.stringify(coins)' }],
  },
  {
    name: 'shrink-long-names',
    intent: 'costly',
    files: {
      [ROW]: [
        ['{ memo, useContext }', '{ memo, useContext, useLayoutEffect, useRef }'],
        [
          '  return (',
          `  const label = useRef(null);
  useLayoutEffect(() => {
    const { current } = label;
    current.style.fontSize = '14px';
    const isCut = current.scrollWidth > current.clientWidth;
    current.style.fontSize = isCut ? '12px' : '';
  });
  return (`,
        ],
        ['<span>{name}', '<span ref={label}>{name}'],
      ],
    },
    fault: [{ file: ROW, text: 'current.scrollWidth' }],
  },
  {
    name: 'frosted-rows',
    intent: 'paint',
    files: {
      [STYLES]: [
        [
          '  padding: 0 8px;',
          '  padding: 0 12px;\n  backdrop-filter: blur(24px);\n  box-shadow: 0 8px 48px rgb(0 0 0 / 20%);',
        ],
        ['#def', '#e0ecff'],
      ],
      [SUMMARY]: [[' up</p>', ' gaining</p>']],
    },
    fault: [
      { file: STYLES, text: 'backdrop-filter' },
      { file: STYLES, text: 'box-shadow' },
    ],
  },
  {
    name: 'reveal-linked-coin',
    intent: 'leak',
    files: {
      [LIST]: [
        ['{ useCallback, useState }', '{ useCallback, useEffect, useState }'],
        [
          '  return (\n    <div className="list"',
          `  const offsets = coins.map((coin, index) => [coin.id, index * ROW_HEIGHT, prices[coin.id]]);
  useEffect(() => {
    const reveal = () => {
      const found = offsets.find(([id]) => location.hash === \`#\${id}\`);
      if (found) document.querySelector('.list').scrollTop = found[1];
    };
    window.addEventListener('hashchange', reveal);
  }, [prices, Math.floor(first / 10)]);
  return (
    <div className="list"`,
        ],
      ],
    },
    fault: [{ file: LIST, text: "window.addEventListener('hashchange'" }],
  },
  {
    name: 'compare-row-props',
    intent: 'stale',
    files: {
      [ROW]: [
        [
          '  );\n});',
          '  );\n}, (before, after) => before.id === after.id && before.top === after.top && before.selected === after.selected);',
        ],
      ],
      [FORMAT]: [['maximumFractionDigits: 6', 'maximumFractionDigits: 8']],
    },
    fault: [{ file: ROW, text: 'before.id === after.id' }],
  },
];
