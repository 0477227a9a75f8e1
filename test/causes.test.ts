import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, it } from 'vitest';
import { compare } from '../src/analyse/compare/compare.js';
import { samplesOf } from '../src/core/run/run.js';
import { REFACTORS, REGRESSIONS } from './apps/ticker-changes.js';
import { cli } from './support/cli.js';
import type { Edits } from './support/react-app.js';
import { gateTicker, judgeTicker, measureTicker, recordedTicker } from './support/ticker-gate.js';

/** Goes with each regression, so that the line at fault is not the only one that changed and ran. */
const DECOY: Edits = {
  'src/Summary.jsx': [['<p data-testid="summary">', '<p data-testid="summary" title={`of ${coins.length}`}>']],
};

it.each([
  [
    'broken memo',
    { kind: 'component', name: 'Row', file: 'src/Row.jsx', line: 5 },
    'its parent rendered and no prop changed',
  ],
  [
    'inline callback',
    { kind: 'component', name: 'Row', file: 'src/List.jsx', line: 23 },
    'prop "onSelect" is a new function, from List (src/List.jsx:7)',
  ],
  [
    'unstable context',
    { kind: 'component', name: 'Row', file: 'src/App.jsx', line: 11 },
    'context Settings is a new but equal object',
  ],
  ['changing key', { kind: 'component', name: 'Row', file: 'src/List.jsx', line: 17 }, 'remounted instead of updated'],
  [
    'quadratic helper',
    { kind: 'function', name: 'countRisers › find callback', file: 'src/movers.js', line: 4 },
    'did not run before',
  ],
  ['forced reflow', { kind: 'built-in', file: 'src/Row.jsx', line: 10 }, 'offsetWidth'],
  ['Intl per render', { kind: 'built-in', name: 'formatPrice', file: 'src/format.js', line: 4 }, 'Intl.NumberFormat'],
  ['busy-wait', { kind: 'built-in', name: 'countRisers', file: 'src/movers.js', line: 2 }, 'busy-wait'],
  ['JSON deep copy', { kind: 'built-in', name: 'countRisers', file: 'src/movers.js', line: 2 }, 'JSON'],
] as const)('fails on a %s, and names the changed line in a minified build', async (name, cause, why) => {
  const { code, verdict, causes } = await judgeTicker({ ...REGRESSIONS[name], ...DECOY });
  expect([code, verdict]).toEqual([1, 'regressed']);
  expect(causes[0]).toMatchObject({
    ...cause,
    why: expect.stringContaining(why),
    hunk: expect.stringMatching(/^@@.*\n\+/s),
  });
});

it('shows the line as a hunk with its chain, in every output and from the store', async () => {
  const { folder, report, causes, advice, baseRun, headRun } = await gateTicker(REGRESSIONS['inline callback']);
  expect(causes[0].chain).toMatch(/^List\.jsx:23 passes a new onSelect, so Row renders [\d,]+ times, not \d+$/);
  expect(advice.map(({ rule }) => rule)).toContain('equal-props');
  expect(readFileSync(resolve(folder, report), 'utf8')).toMatch(
    /<code class="added">\+ *onSelect=\{\(id\) =&#62; select/,
  );

  const { stdout } = await cli(folder, ['compare', baseRun, headRun, '--markdown', 'out.md'], {
    GITHUB_ACTIONS: 'true',
  });
  expect(stdout).toMatch(/│- *onSelect=\{select\}/);
  expect(stdout.match(/^::error file=[^,]*,line=\d+/gm)).toEqual(['::error file=src/List.jsx,line=23']);
  expect(readFileSync(join(folder, 'out.md'), 'utf8')).toMatch(
    /```diff\n@@.*\n\+ *onSelect=\{\(id\) => select\(id\)\}/s,
  );
});

const plot = (points: number): Edits => ({
  'node_modules/plots/index.js': `import { createElement as h } from 'react';
const Dot = ({ at }) => h('i', { style: { left: at } });
export const Plot = ({ at, dots, Label }) =>
  h('div', null, Array.from({ length: dots ? 300 : ${points} }, (_, key) => h(Dot, { key, at: at + key })),
    Array.from({ length: 20 }, (_, key) => h(Label, { key, style: { top: 0 } })));`,
});
const WITH_PLOT: Edits = {
  ...plot(1),
  'package.json': '{\n  "dependencies": {\n    "plots": "^1.0.0"\n  }\n}\n',
  'src/App.jsx': [
    ['import { List }', "import { Plot } from 'plots';\nimport { List }"],
    ['export function App', 'const Label = ({ style }) => <b style={style} />;\n\nexport function App'],
    ['      <List', '      <Plot at={Number(prices.bitcoin ?? 0)} dots={false} Label={Label} />\n      <List'],
  ],
};

it('names the prop that makes a library work harder, and gives no advice on the props that it makes', async () => {
  const { causes, advice } = await judgeTicker(
    { 'src/App.jsx': [['dots={false}', 'dots={true}']], ...DECOY },
    { base: WITH_PLOT },
  );
  expect(causes[0]).toMatchObject({
    file: 'src/App.jsx',
    code: expect.stringContaining('dots={true}'),
    chain: expect.stringContaining('the dots of Plot'),
  });
  expect(advice.map(({ rule }) => rule)).not.toContain('equal-props');
});

it('does not blame a new colour for a library’s work', async () => {
  const base = {
    ...WITH_PLOT,
    'src/App.jsx': [
      ...(WITH_PLOT['src/App.jsx'] as [string, string][]),
      ['dots={false} Label={Label}', 'dots={dots}\n        color="#2962ff"\n        Label={Label}'],
      ['export function App', 'const dots = false;\n\nexport function App'],
    ],
  } as Edits;
  const edits = {
    'src/App.jsx': [
      ['dots = false', 'dots = true'],
      ['#2962ff', '#1e88e5'],
    ],
  } as Edits;
  const { code, causes, changedLines } = await judgeTicker(edits, { base });
  expect([code, causes[0].chain]).toEqual([1, undefined]);
  expect(changedLines.map((line) => line.code)).toContain('const dots = true;');
});

it('names the dependency whose new version does more', async () => {
  const { causes } = await judgeTicker({ ...plot(300), ...DECOY }, { base: WITH_PLOT });
  expect(causes[0]).toMatchObject({
    file: 'package.json',
    line: 3,
    chain: expect.stringContaining('the version of plots'),
  });
});

it('passes everyday edits, and says in a line what they cost', async () => {
  const { code, verdict, metrics, growth, causes } = await judgeTicker({
    'src/movers.js': [
      ['Number(prices[coin.id]) > Number(coin.price)', 'hasRisen(coin, prices)'],
      [
        'export function',
        'const hasRisen = (coin, prices) => Number(prices?.[coin.id]) > Number(coin.price);\n\nexport function',
      ],
    ],
    'src/Row.jsx': [
      ['<span>{name}</span>', '<Name name={name} />'],
      ['<div className', '<div data-price={price} className'],
      ['export const Row', 'const Name = ({ name }) => <span>{name}</span>;\n\nexport const Row'],
    ],
  });
  expect([code, verdict, causes]).toEqual([0, 'unchanged', []]);
  expect(metrics['render-count'].change).toBeGreaterThan(0.5);
  expect(growth).toMatch(/^More work \(.*render-count \+\d+%.*\), which costs \+\d/);
});

it('passes a rename, a move and a reorder', async () => {
  const edits = {
    ...REFACTORS.rename,
    ...REFACTORS.move,
    ...REFACTORS.reorder,
    'src/Row.jsx': [...REFACTORS.rename['src/Row.jsx'], ...REFACTORS.move['src/Row.jsx']],
  };
  expect(await judgeTicker(edits)).toMatchObject({ code: 0, verdict: 'unchanged', causes: [] });
});

it('gives the verdict without source maps, and says how to turn them on', async () => {
  const { code, caveats } = await gateTicker(REGRESSIONS['broken memo'], {
    build: { sourcemap: false },
    flags: ['--pass', 'count'],
  });
  expect(code).toBe(1);
  expect(caveats).toContainEqual({
    code: 'no-source-maps',
    message: expect.stringContaining('vite build --sourcemap'),
  });
});

it('counts today what its recordings hold', async () => {
  const edits = { ...REGRESSIONS['forced reflow'], ...DECOY };
  const workOf = ({ base, head }) =>
    [base, head].map((run) => {
      const { functions, builtIns, react, dom, screen } = samplesOf(run, 'count').find((each) => each.screen?.log)!;
      const own = (rows) => rows.filter(({ place }) => place.origin === 'own');
      return [own(functions), own(builtIns), own(react!.components), dom, screen!.drawnFrames, screen!.waitsMs];
    });
  const [fresh, recorded] = [await measureTicker(edits), await recordedTicker(edits)];
  expect(workOf(fresh)).toEqual(workOf(recorded));
  expect(compare(fresh.base, fresh.head).causes[0]).toEqual(compare(recorded.base, recorded.head).causes[0]);
});
