import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { beforeAll, describe, expect, it } from 'vitest';
import { samplesOf } from '../src/core/run/run.js';
import { tracePath, withStore } from '../src/store/store.js';
import { STALL } from './apps/ticker-changes.js';
import { cli, writeFiles } from './support/cli.js';
import { buildTicker, bundle, tickerScenario } from './support/react-app.js';
import { workspace } from './support/workspace.js';

const folder = workspace();
const db = join(folder, '.cv-bench', 'runs.db');
const storedRun = (id?: string, path = db) => withStore(path, (store) => store.find(id)[0]!);

beforeAll(async () => {
  await buildTicker(folder);
  await buildTicker(join(folder, 'stalled'), STALL);
  writeFiles(folder, {
    'ticker.json': tickerScenario({ app: { dir: 'dist', variants: { stalled: { dir: 'stalled/dist' } } } }, 2),
  });
});

describe('an app that is not ours', () => {
  it('is measured from a scenario file, with a report and a trace', async () => {
    const { code, json, stderr } = await cli(folder, ['run', 'ticker.json', '--iterations', '4', '--json']);
    expect(code, stderr).toBe(0);
    const [{ id, scenario, metrics }] = json.runs;
    expect(scenario).toBe('ticker');
    for (const metric of [
      'js-fps',
      'js-fps-min',
      'frame-time-p95',
      'ticks-per-second',
      'server-flush-rate',
      'client-message-rate',
      'commit-rate',
      'tick-to-paint-p95',
      'startup-time',
      'render-count',
      'js-calls',
      'js-blocks',
      'layout-count',
    ]) {
      expect(metrics[metric].value, metric).toBeGreaterThan(0);
    }
    expect(metrics['js-calls'].exact).toBe(true);
    expect(readFileSync(json.report, 'utf8')).toContain('ticker');
    const traced = (await storedRun(id)).iterations.find((each) => each['traceFile']);
    expect(
      JSON.parse(gunzipSync(readFileSync(tracePath(db, traced!['traceFile']))).toString()).traceEvents.length,
    ).toBeGreaterThan(100);
  });

  it('fails against its baseline on FPS when it stalls, and the stall shows in frames and in the trace', async () => {
    expect((await cli(folder, ['baseline', 'set', 'main'])).code).toBe(0);
    const { code, json } = await cli(folder, [
      'run',
      'ticker.json',
      '--variant',
      'stalled',
      '--baseline',
      'main',
      '--pass',
      'live',
      '--iterations',
      '4',
      '--json',
    ]);
    const { metrics, caveats } = json.comparisons[0];
    expect(metrics['js-fps'].verdict, JSON.stringify(metrics['js-fps'])).toBe('regressed');
    expect(code).toBe(1);
    expect(caveats.map(({ message }) => message).join()).toMatch(/The base, main, was measured .* ago/);
    const stalled = await storedRun(json.runs[0].id);
    for (const { frameTimesMs } of samplesOf(stalled, 'live'))
      expect(frameTimesMs.filter((ms) => ms > 80).length).toBeGreaterThanOrEqual(7);
    expect(metrics['js-fps'].iterations).toBe(4);
    expect(metrics['dropped-frames'].iterations).toBe(1);
    expect(metrics['dropped-frames'].head).toBeGreaterThan(20);
    expect(metrics['long-tasks'].head).toBeGreaterThanOrEqual(7);

    expect((await cli(folder, ['compare', 'main', json.runs[0].id])).stdout).toMatch(/js-fps .* regressed/);
    expect((await cli(folder, ['report', '--out', 'again.html'])).code).toBe(0);
    expect(existsSync(join(folder, 'again.html'))).toBe(true);
    expect((await cli(folder, ['baseline', 'list', '--json'])).json.baselines).toMatchObject([
      { name: 'main', scenario: 'ticker' },
    ]);
    expect((await cli(folder, ['baseline', 'remove', 'main'])).code).toBe(0);
    expect((await cli(folder, ['run', 'ticker.json', '--baseline', 'main'])).code).toBe(3);
  });

  it('exits 1 over a budget, in plain text', async () => {
    writeFiles(folder, {
      'budget.json': tickerScenario({ name: 'red\u001b[31m', budgets: { 'render-count': { max: 5 } } }, 0.3),
    });
    const { code, stdout, stderr } = await cli(folder, ['run', 'budget.json', '--pass', 'count'], {
      NO_COLOR: '1',
      FORCE_COLOR: '1',
    });
    expect(code).toBe(1);
    expect(stdout).toMatch(/render-count is \d+, which breaks its budget of at most 5/);
    expect(stdout + stderr).not.toContain('\u001b');
  });
});

it('counts the renders that an app counts by itself, live and replayed', async () => {
  const app = workspace({
    'src/main.jsx': `
      import { Component, forwardRef, memo, useState } from 'react';
      import { createRoot } from 'react-dom/client';
      const seen = {};
      const count = (name) => void (seen[name] = (seen[name] ?? 0) + 1);
      const Plain = () => count('Plain');
      const Skipped = memo(() => count('Skipped'));
      const Compared = memo(() => count('Compared'), (a, b) => a.half === b.half);
      const Forwarded = memo(forwardRef((props, ref) => count('Forwarded')));
      class Classy extends Component { render() { return count('Classy'); } }
      const Mounted = () => count('Mounted');
      function App() {
        const [taps, setTaps] = useState(0);
        count('App');
        const tap = () => { if (taps === 0) for (const name in seen) delete seen[name]; setTaps(taps + 1); };
        return <>
          <button data-testid="tap" onClick={tap}>tap</button>
          <button data-testid="tell" onClick={(event) => (event.target.textContent = Object.entries(seen).sort().join(' '))}>tell</button>
          <Plain /><Plain /><Skipped /><Compared half={taps >> 1} /><Forwarded taps={taps} /><Classy />{taps % 2 === 1 && <Mounted />}
        </>;
      }
      createRoot(document.getElementById('root')).render(<App />);`,
  });
  await bundle(app);
  const byItself = { App: 4, Classy: 4, Compared: 2, Forwarded: 4, Mounted: 2, Plain: 8 };
  const steps = [
    ...Array(4).fill({ tap: { testId: 'tap' } }),
    { tap: { testId: 'tell' } },
    { expect: { text: Object.entries(byItself).join(' ') } },
    { wait: { seconds: 0.2 } },
  ];
  writeFiles(app, { 'a.json': { name: 'a', app: { dir: 'dist' }, ready: { testId: 'tap' }, warmUpSeconds: 0, steps } });
  const { code, json, stderr } = await cli(app, ['run', 'a.json', '--iterations', '1', '--json']);
  expect(code, stderr).toBe(0);
  expect(json.runs[0].metrics['render-count'].value).toBe(24);
  const run = await storedRun(undefined, join(app, '.cv-bench', 'runs.db'));
  for (const { react } of [...samplesOf(run, 'live'), ...samplesOf(run, 'count')]) {
    expect(
      Object.fromEntries(
        react!.components.filter(({ renders }) => renders > 0).map(({ place, renders }) => [place.name, renders]),
      ),
    ).toEqual(byItself);
  }
});

it.each([[['run', 'nothing.json']], [['run', 'ticker.json', '--pass', 'fast']], [['gate', 'ticker.json']], [['rnu']]])(
  'exits 2 without a stack on %j',
  async (args) => {
    const { code, stderr } = await cli(folder, args);
    expect(code).toBe(2);
    expect(stderr).not.toMatch(/\n\s+at /);
  },
);
