import type { Edits } from '../support/react-app.js';

const inCountRisers = (code: string): Edits => ({
  'src/movers.js': [['  let risers = 0;', `  ${code}\n  let risers = 0;`]],
});

/** Filling a typed array runs no JavaScript and is not counted, so no count moves. */
export const nativeCost = (elements: number): Edits => ({
  'src/format.js': [
    ['export function', `const noise = new Float64Array(${elements});\n\nexport function`],
    ['  return formatter', '  noise.fill(price);\n  return formatter'],
  ],
});

export const REGRESSIONS = {
  'broken memo': { 'src/Row.jsx': [['= memo((', '= ((']] },
  'inline callback': { 'src/List.jsx': [['onSelect={select}', 'onSelect={(id) => select(id)}']] },
  'unstable context': { 'src/App.jsx': [["useMemo(() => ({ currency: 'USD' }), [])", "{ currency: 'USD' }"]] },
  'changing key': { 'src/List.jsx': [['key={coin.id}', 'key={`${coin.id}-${first}`}']] },
  'quadratic helper': {
    'src/movers.js': [['Number(coin.price)', 'Number(coins.find((other) => other.id === coin.id).price)']],
  },
  'forced reflow': {
    'src/Row.jsx': [
      ['{ memo, useContext }', '{ memo, useContext, useLayoutEffect, useRef }'],
      [
        '  return (',
        '  const row = useRef();\n  useLayoutEffect(() => {\n    row.current.style.minWidth = `${price % 7}px`;\n    row.current.dataset.width = row.current.offsetWidth;\n  });\n  return (',
      ],
      ['<div className', '<div ref={row} className'],
    ],
  },
  'Intl per render': {
    'src/format.js': [
      [
        'return formatter.format',
        "return new Intl.NumberFormat('en-US', { minimumFractionDigits: 2, maximumFractionDigits: 6 }).format",
      ],
    ],
  },
  'busy-wait': inCountRisers('for (const start = performance.now(); performance.now() - start < 5; );'),
  'JSON deep copy': inCountRisers('coins = JSON.parse(JSON.stringify([coins, coins]))[0];'),
} satisfies Record<string, Edits>;

export const STALL = inCountRisers('for (const start = performance.now(); performance.now() - start < 100; );');

export const REFACTORS = {
  rename: {
    'src/Row.jsx': [['const Row', 'const PriceLine']],
    'src/List.jsx': [
      ['{ Row }', '{ PriceLine }'],
      ['<Row', '<PriceLine'],
    ],
    'src/movers.js': [['countRisers', 'tallyGainers']],
    'src/Summary.jsx': [['countRisers', 'tallyGainers']],
  },
  move: {
    'src/format.js': null,
    'src/text/money.js': `const formatter = new Intl.NumberFormat('en-US', { minimumFractionDigits: 2, maximumFractionDigits: 6 });\n\nexport const formatPrice = (price) => formatter.format(price);\n`,
    'src/Row.jsx': [['./format.js', './text/money.js']],
  },
  reorder: {
    'src/App.jsx': [
      ['  const prices = usePrices();\n', ''],
      ['  const [coins,', '  const prices = usePrices();\n  const [coins,'],
      ["import { List } from './List.jsx';\n", ''],
      ['\nexport function App', "import { List } from './List.jsx';\n\nexport function App"],
    ],
  },
} satisfies Record<string, Edits>;
