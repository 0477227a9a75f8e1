import { cpSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, it } from 'vitest';
import type { Edits } from './support/react-app.js';
import { gateTicker, judgeTicker } from './support/ticker-gate.js';
import { warm } from './support/warm.js';

const WATCH = { steps: [{ wait: { seconds: 2 } }] };
const QUICK = ['--pass', 'count', '--iterations', '2'];
const DECOY: Edits = { 'src/Summary.jsx': [[' up<', ' rising<']] };
const APPLY = "if (message.type === 'price') setPrices((earlier) => ({ ...earlier, ...message.data }));";

const flushedEvery = (periodMs: number): Edits => ({
  'src/use-prices.js': [
    [APPLY, 'Object.assign(pending, message.data);'],
    [
      '    socket.onmessage',
      `    const pending = {};\n    setInterval(() => setPrices({ ...pending }), ${periodMs});\n    socket.onmessage`,
    ],
  ],
});

describe('a head that shows the stream', () => {
  it('under a throttle of 5 Hz passes', async () => {
    const scenario = { ...WATCH, feed: { ticksPerSecond: 1000, coins: 100, flushHz: 60 } };
    expect(await judgeTicker(flushedEvery(200), { scenario })).toMatchObject({
      code: 0,
      verdict: 'improved',
      harms: [],
    });
  });

  it('every 1.5 s fails, and can be accepted', async () => {
    const edits = { 'src/use-prices.js': [['200)', '1500)']], ...DECOY } as Edits;
    const result = await gateTicker(edits, {
      base: flushedEvery(200),
      scenario: WATCH,
      flags: [...QUICK, '--accept', 'Meant'],
    });
    expect(result).toMatchObject({
      code: 0,
      verdict: 'regressed',
      accepted: 'Meant',
      harms: [{ kind: 'stale', message: expect.stringContaining('later than the base') }],
    });
    expect(result.causes[0]).toMatchObject({ file: 'src/use-prices.js', code: expect.stringContaining('1500') });
  });

  it('in its header only fails, also while it scrolls', async () => {
    const { code, harms, causes } = await judgeTicker({
      'src/Row.jsx': [['  );\n});', '  );\n}, (previous, next) => previous.id === next.id);']],
      ...DECOY,
    });
    expect([code, harms]).toEqual([
      1,
      [{ kind: 'stale', message: expect.stringContaining('stops showing the stream') }],
    ]);
    expect(causes[0]).toMatchObject({ file: 'src/Row.jsx', code: expect.stringContaining('previous.id') });
  });

  it('but never in one column fails, against a stored baseline too', async () => {
    const base: Edits = { 'src/Row.jsx': [['<small>', '<i>{price * 2}</i>\n      <small>']] };
    const { code, harms, folder } = await gateTicker(
      { 'src/Row.jsx': [['price * 2', 'price * top.rate']] },
      { base, scenario: WATCH },
    );
    expect([code, harms]).toEqual([
      1,
      [{ kind: 'stale', message: expect.stringMatching(/stops showing the stream in \d+ of/) }],
    ]);

    await warm(folder, ['run', 'ticker.json', ...QUICK]);
    await warm(folder, ['baseline', 'set', 'main']);
    cpSync(join(folder, 'head', 'dist'), join(folder, 'dist'), { recursive: true });
    const { json } = await warm(folder, ['run', 'ticker.json', ...QUICK, '--baseline', 'main', '--json']);
    expect(json.comparisons[0].harms).toEqual(harms);
  });

  it('no more, beside a new clock, fails and does not blame the clock', async () => {
    const clock = `function Clock() {
  const [ticks, setTicks] = useState(0);
  useEffect(() => void setInterval(() => setTicks((earlier) => earlier + 1), 100), []);
  return <time>T+{ticks}</time>;
}

export function Summary`;
    const edits = {
      'src/use-prices.js': [["'price'", "'prices'"]],
      'src/Summary.jsx': [
        ['export function Summary', `import { useEffect, useState } from 'react';\n\n${clock}`],
        [' up<', ' up <Clock /><'],
      ],
    } as Edits;
    const { code, harms, causes } = await judgeTicker(edits, { scenario: WATCH });
    expect([code, harms[0].kind, causes[0].file]).toEqual([1, 'stale', 'src/use-prices.js']);
  });

  it('a second late on a canvas, from a binary tape, fails', async () => {
    const main = `const context = document.body.appendChild(document.createElement('canvas')).getContext('2d');
const socket = Object.assign(new WebSocket('wss://example.com/levels'), { binaryType: 'arraybuffer' });
let level = 0;
socket.onmessage = ({ data }) => setTimeout(() => (level = new Uint8Array(data)[0]), 0);
requestAnimationFrame(function draw() {
  context.clearRect(0, 0, 300, 150);
  context.fillRect(0, 0, level, 50);
  requestAnimationFrame(draw);
});`;
    const frames = Array.from({ length: 40 }, (_, index) => ({
      from: 'server',
      atMs: 100 * index,
      base64: btoa(String.fromCharCode(index)),
    }));
    const streams = [{ kind: 'websocket', url: 'wss://example.com/levels', frames }];
    const { code, harms } = await gateTicker(
      { 'src/main.jsx': [['), 0);', '), 1000);']] },
      {
        base: { 'src/main.jsx': main },
        scenario: { ...WATCH, feed: undefined, ready: { selector: 'canvas' }, tape: { file: 'levels.tape.json' } },
        files: {
          'levels.tape.json': { format: 'cv-bench-tape', version: 1, appOrigin: 'http://localhost', http: [], streams },
        },
      },
    );
    expect([code, harms]).toEqual([1, [{ kind: 'stale', message: expect.stringContaining('1.0 s later') }]]);
  });
});

describe('memory', () => {
  const keeping = (numbers: number): Edits => ({
    'src/use-prices.js': [
      ['export function', 'const audit = [];\nwindow.auditSize = () => audit.length;\n\nexport function'],
      [APPLY, `audit.push(new Float64Array(${numbers}));\n      ${APPLY}`],
    ],
    ...DECOY,
  });

  it('that the head retains at 200 kB/s fails, with what holds it', async () => {
    const { code, harms, causes } = await gateTicker(keeping(5000), { scenario: WATCH });
    expect([code, harms]).toEqual([
      1,
      [{ kind: 'leak', message: expect.stringMatching(/retains (19|20)\d kB more each second.* in audit/) }],
    ]);
    expect(causes[0]).toMatchObject({ file: 'src/use-prices.js', code: expect.stringContaining('audit.push') });
  });

  it('that React takes when long-mounted rows first render again is no leak', async () => {
    const base: Edits = {
      'src/List.jsx': [['WINDOW = 40', 'WINDOW = 500']],
      'src/App.jsx': [['usePrices()', 'useMemo(() => ({}), [])']],
    };
    const { code, harms, causes } = await gateTicker(
      { 'src/List.jsx': [['onSelect={select}', 'onSelect={(id) => select(id)}']] },
      { base, scenario: { feed: undefined, steps: [{ tap: { selector: '.row' } }, { wait: { seconds: 0.1 } }] } },
    );
    expect([code, harms, causes[0].chain]).toEqual([1, [], expect.stringContaining('passes a new onSelect')]);
  });

  it('that it keeps at 70 kB/s passes', async () => {
    expect(await judgeTicker(keeping(1750), { scenario: WATCH })).toMatchObject({ code: 0, harms: [] });
  });
});

describe('an error', () => {
  const BOUNDARY: Edits = {
    'src/main.jsx': [
      ['<App />', '<Boundary><App /></Boundary>'],
      [
        '\ncreateRoot(',
        `import { Component } from 'react';
class Boundary extends Component {
  state = {};
  static getDerivedStateFromError = (error) => ({ error });
  render() {
    return this.state.error ? <p>Something went wrong</p> : this.props.children;
  }
}
createRoot(`,
      ],
    ],
  };
  const LOGS: Edits = { 'src/use-prices.js': [[APPLY, `console.error(new Error('slow'));\n      ${APPLY}`]] };

  it('that a boundary catches on the head fails, with both screens and the line', async () => {
    const edits = {
      'src/Row.jsx': [['{name}</span>', '{top > 1600 ? name.short.trim() : name}</span>']],
      ...DECOY,
    } as Edits;
    const { code, harms, causes, caveats, folder, report } = await gateTicker(edits, { base: BOUNDARY, flags: [] });
    expect([code, harms]).toEqual([
      1,
      [{ kind: 'error', message: expect.stringMatching(/error boundary Boundary: TypeError.*trim/) }],
    ]);
    expect(causes[0]).toMatchObject({ file: 'src/Row.jsx', code: expect.stringContaining('name.short') });
    expect(caveats[0]).toMatchObject({
      code: 'screens-differ',
      message: expect.stringContaining('"Something went wrong"'),
    });
    expect(readFileSync(resolve(folder, report), 'utf8').match(/<img\sclass="last-screen"/g)).toHaveLength(2);
  });

  it('that is uncaught on the head fails', async () => {
    const { code, harms } = await gateTicker({
      'src/use-prices.js': [[APPLY, `${APPLY}\n      message.meta.seen = true;`]],
    });
    expect([code, harms]).toEqual([
      1,
      [{ kind: 'error', message: expect.stringMatching(/uncaught error.*at src\/use-prices.js:\d+/) }],
    ]);
  });

  it('that both sides log passes, and excuses no failed step', async () => {
    expect(await judgeTicker(DECOY, { base: LOGS })).toMatchObject({ code: 0, harms: [] });
    const lost = await gateTicker(
      { 'src/List.jsx': [['testid="list"', 'testid="rows"']] },
      { base: LOGS, scenario: { timeoutSeconds: 2 } },
    );
    expect(lost).toMatchObject({ code: 3, failure: expect.stringContaining('No element with') });
  });
});

describe('a comparison that says little', () => {
  const DEAF: Edits = { 'src/use-prices.js': [["'price'", "'quote'"]] };

  it('is inconclusive when messages came and nothing was drawn, unless that is expected', async () => {
    const { code, verdict, caveats } = await judgeTicker(DECOY, {
      base: DEAF,
      scenario: WATCH,
      flags: [...QUICK, '--strict'],
    });
    expect([code, verdict, caveats[0].message]).toEqual([
      4,
      'inconclusive',
      expect.stringContaining('neither side drew anything'),
    ]);
    expect((await judgeTicker(DECOY, { base: DEAF, scenario: { ...WATCH, expectStill: true } })).verdict).toBe(
      'unchanged',
    );
  });

  it('cannot be made when a tap sets off no work, unless that is expected', async () => {
    const scenario = { feed: undefined, steps: [{ tap: { testId: 'summary' } }] };
    const base: Edits = { 'src/App.jsx': [['usePrices()', 'useMemo(() => ({}), [])']] };
    const { code, failure } = await gateTicker(DECOY, { base, scenario });
    expect([code, failure]).toEqual([3, expect.stringContaining('The tap steps set off no work on either side')]);
    expect((await gateTicker(DECOY, { base, scenario: { ...scenario, expectStill: true } })).code).toBe(0);
  });

  it('is never an improvement when the sides end on different screens', async () => {
    const { verdict, caveats } = await judgeTicker({ 'src/List.jsx': [['WINDOW = 40', 'WINDOW = 2']] });
    expect([verdict, caveats[0].code]).toEqual(['inconclusive', 'screens-differ']);
  });
});
