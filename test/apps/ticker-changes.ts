import type { Edits } from '../support/react-app.js';

export interface Planted {
  edits: Edits;
  /** The file or component that must be named first. */
  blame: string;
}

const inCountRisers = (code: string): Edits => ({
  'src/movers.js': [['  let risers = 0;', `  ${code}\n  let risers = 0;`]],
});

/** Typed-array methods run no JavaScript, so no count moves. */
export const nativeCost = (elements: number): Planted => ({
  blame: 'format.js',
  edits: {
    'src/format.js': [
      ['export function', `const noise = Float64Array.from({ length: ${elements} }, Math.random);\n\nexport function`],
      ['  return formatter', '  noise.toSorted();\n  return formatter'],
    ],
  },
});

export const REGRESSIONS = {
  'broken memo': { blame: 'Row', edits: { 'src/Row.jsx': [['= memo((', '= ((']] } },
  'inline callback': {
    blame: 'Row',
    edits: { 'src/List.jsx': [['onSelect={select}', 'onSelect={(id) => select(id)}']] },
  },
  'unstable context': {
    blame: 'Row',
    edits: { 'src/App.jsx': [["useMemo(() => ({ currency: 'USD' }), [])", "{ currency: 'USD' }"]] },
  },
  'quadratic helper': {
    blame: 'movers.js',
    edits: { 'src/movers.js': [['Number(coin.price)', 'Number(coins.find((other) => other.id === coin.id).price)']] },
  },
  'forced reflow': {
    blame: 'Row.jsx',
    edits: {
      'src/Row.jsx': [
        ['{ memo, useContext }', '{ memo, useContext, useLayoutEffect, useRef }'],
        [
          '  return (',
          '  const row = useRef();\n  useLayoutEffect(() => {\n    row.current.style.minWidth = `${top % 7}px`;\n    row.current.dataset.width = row.current.offsetWidth;\n  });\n  return (',
        ],
        ['<div className', '<div ref={row} className'],
      ],
    },
  },
  'Intl per render': {
    blame: 'format.js',
    edits: {
      'src/format.js': [
        [
          'return formatter.format',
          "return new Intl.NumberFormat('en-US', { minimumFractionDigits: 2, maximumFractionDigits: 6 }).format",
        ],
      ],
    },
  },
  'busy-wait': {
    blame: 'movers.js',
    edits: inCountRisers('for (const start = performance.now(); performance.now() - start < 5; );'),
  },
  'JSON deep copy': { blame: 'movers.js', edits: inCountRisers('coins = JSON.parse(JSON.stringify(coins));') },
} satisfies Record<string, Planted>;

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
