type Replacement = [file: string, from: string, to: string];

export interface WebApp {
  /** Its source is `app/src/<name>.jsx`. */
  name: string;
  scenario: object;
  /** Whether it talks to the server, and so is played from a tape. */
  taped?: true;
  harmless: Replacement;
  /** The first cause must be the line that this changes. */
  planted: Replacement;
}

const feed = { coins: 50, flushHz: 5 };
const TRADES = { ready: { testId: 'trades' }, steps: [{ wait: { seconds: 3 } }] };
const ACROSS = [
  { x: '20%', y: '50%' },
  { x: '80%', y: '40%' },
];
const labelled: Replacement = ['Trades.jsx', '<li>', '<li className="trade">'];

export const APPS: WebApp[] = [
  {
    name: 'lightweight-charts',
    scenario: {
      feed,
      ready: { selector: 'canvas' },
      steps: [
        { hover: { testId: 'chart', path: ACROSS, seconds: 1.5 } },
        { expect: { text: 'Price' } },
        { drag: { testId: 'chart', by: { x: 300 }, seconds: 1.5 } },
        { expect: { text: 'Earlier' } },
      ],
    },
    harmless: ['lightweight-charts.jsx', '<p>Price', '<p className="legend">Price'],
    planted: [
      'lightweight-charts.jsx',
      'setPointed(seriesData.get(line)?.value);',
      'setPointed(structuredClone(points).findLast(({ time }) => time === seriesData.get(line)?.time)?.value);',
    ],
  },
  {
    name: 'recharts',
    scenario: {
      feed,
      ready: { selector: '.recharts-line' },
      steps: [{ hover: { selector: '.recharts-wrapper', path: ACROSS, seconds: 3 } }, { expect: { text: 'price :' } }],
    },
    harmless: ['recharts.jsx', '<YAxis />', '<YAxis name="Price" />'],
    planted: ['recharts.jsx', 'dot={false}', 'dot={true}'],
  },
  {
    name: 'motion',
    scenario: { feed, ready: { selector: 'li' }, steps: [{ wait: { seconds: 4 } }] },
    harmless: ['motion.jsx', '<ul ', '<ul aria-live="polite" '],
    planted: ['motion.jsx', 'key={key}', 'key={`${key}-${alerts.at(-1).key}`}'],
  },
  {
    name: 'ag-grid',
    scenario: {
      feed,
      ready: { role: 'gridcell' },
      steps: [
        { wait: { seconds: 1 } },
        { doubleTap: { selector: '[row-id="order-2"] [col-id="amount"]' } },
        { type: { role: 'spinbutton', text: '250', replace: true } },
        { press: { key: 'Enter' } },
        { expect: { text: 'Total 449' } },
        { wait: { seconds: 1.5 } },
      ],
    },
    harmless: ['ag-grid.jsx', '<p>Total', '<p role="status">Total'],
    planted: ['ag-grid.jsx', 'setTotal(rows.reduce(', 'setTotal((api.redrawRows(), rows).reduce('],
  },
  {
    name: 'socket-io',
    taped: true,
    scenario: TRADES,
    harmless: labelled,
    planted: ['Trades.jsx', 'trade={trade} />', 'trade={{ ...trade }} />'],
  },
  {
    name: 'graphql-ws',
    taped: true,
    scenario: TRADES,
    harmless: labelled,
    planted: ['Trades.jsx', 'key={index}', 'key={`${index}-${trades.length}`}'],
  },
  {
    name: 'msw',
    scenario: TRADES,
    harmless: labelled,
    planted: ['msw.jsx', '[...earlier, ...more]', 'JSON.parse(JSON.stringify([...earlier, ...more]))'],
  },
  {
    name: 'worker',
    scenario: { ...TRADES, feed: { coins: 200, flushHz: 10 } },
    harmless: ['book.js', 'postMessage(movers(prices));', 'const top = movers(prices);\n  postMessage(top);'],
    planted: [
      'book.js',
      'prices.toSorted(',
      'prices.filter((one) => history.filter(({ id }) => id.localeCompare(one.id) === 0).length > 0).toSorted(',
    ],
  },
  {
    name: 'chat',
    taped: true,
    scenario: {
      ready: { text: 'Ask' },
      steps: [{ tap: { role: 'button', name: 'Ask' } }, { expect: { text: 'Answered' } }],
    },
    harmless: ['chat.jsx', '<small>', '<small role="status">'],
    planted: ['chat.jsx', 'text={text} />', 'text={text} onPick={() => setWords([text])} />'],
  },
];
