import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ROOT } from './support/cli.js';
import { judgeTicker } from './support/ticker-gate.js';

const read = (name: string) => readFileSync(join(ROOT, 'test', 'apps', 'felt', name), 'utf8');
const typing = (testId: string, text: string) => ({ ready: { testId }, steps: [{ type: { testId, text } }] });
const tapping = (testId: string, ...rest: object[]) => ({ ready: { testId }, steps: [{ tap: { testId } }, ...rest] });

/** The recorded default gate of one app of test/apps/felt, and of an edit of it. */
async function gate(
  app: string,
  edit: [string, string][],
  scenario: object,
  { file = 'main.jsx', files = {}, reversed = false } = {},
) {
  const source = { 'src/main.jsx': read(`${app}.jsx`), 'src/skeleton.css': read('skeleton.css') };
  const edits = { [`src/${file}`]: reversed ? edit.map(([from, to]): [string, string] => [to, from]) : edit };
  const base = reversed
    ? { ...source, 'src/main.jsx': edit.reduce((text, [from, to]) => text.replace(from, to), source['src/main.jsx']) }
    : source;
  const result = await judgeTicker(edits, { base, scenario: { feed: undefined, ...scenario }, flags: [], files });
  const having = (test: (check: (typeof result.checks)[number]) => unknown) =>
    result.checks.filter(test).map(({ id }) => id);
  return { ...result, failed: having(({ status }) => status === 'fail'), improved: having(({ improved }) => improved) };
}

const YIELD: [string, string][] = [
  ['setDone(from + 2000);', 'setDone(from + 2000);\n      await new Promise((resolve) => setTimeout(resolve));'],
];
const EXPORT = tapping('export', { expect: { testId: 'exported' } });
const WINDOW: [string, string][] = [
  ['const none = {};', "import { useState } from 'react';"],
  ['function App() {', 'function App() {\n  const [first, setFirst] = useState(0);'],
  ['data-testid="list"', 'data-testid="list" onScroll={(event) => setFirst(Math.floor(event.target.scrollTop / 36))}'],
  [
    '{Array.from({ length: 2000 }, (_, i) => <Row key={i} index={i} />)}',
    "<div style={{ height: 72000, position: 'relative' }}>{Array.from({ length: 26 }, (_, i) => <Row key={first + i} index={first + i} style={{ position: 'absolute', top: 36 * (first + i) }} />)}</div>",
  ],
];
const SCROLL = { ready: { testId: 'list' }, steps: [{ scroll: { testId: 'list', seconds: 1.5 } }] };

describe('what users would feel fails', () => {
  it('a value that is no longer deferred, by its response and not as painting', async () => {
    const { failed, causes } = await gate(
      'deferred-removed',
      [['useDeferredValue(text)', 'text']],
      typing('search', 'juniper'),
    );
    expect(failed).toContain('response-time');
    expect(causes[0]!.chain).toMatch(/^main.jsx:29 no longer uses useDeferredValue/);
    expect(causes.map(({ name }) => name)).not.toContain('painting');
  });

  it('an animation of layout, by many times and not by a few percent', async () => {
    const scenario = { ready: { testId: 'table' }, steps: [{ wait: { seconds: 1.5 } }] };
    const edit: [string, string][] = [
      ['from { transform: scaleX(0); } to { transform: scaleX(1); }', 'from { width: 0; } to { width: 100%; }'],
    ];
    const { code, metrics, causes } = await gate('layout-animation', edit, scenario, { file: 'skeleton.css' });
    expect([code, causes[0]!.file, causes[0]!.line]).toEqual([1, 'src/skeleton.css', 4]);
    expect(metrics['cpu-time']!.change).toBeGreaterThan(3);
  });

  it('a refetch loop, as one', async () => {
    const answer = {
      method: 'GET',
      url: 'http://localhost/data/visits',
      status: 200,
      headers: {},
      waitMs: 150,
      body: { text: '[{"id":1,"place":"Home"}]' },
    };
    const files = {
      'api.tape.json': {
        format: 'cv-bench-tape',
        version: 2,
        appOrigin: 'http://localhost',
        http: [answer],
        streams: [],
      },
    };
    const scenario = {
      ...tapping('open', { expect: { testId: 'visits' } }, { wait: { seconds: 1 } }),
      tape: { file: 'api.tape.json' },
    };
    const { failed, causes } = await gate(
      'refetch-loop',
      [
        ['useCallback(() =>', '() =>'],
        [', [url]);', ';'],
      ],
      scenario,
      { files },
    );
    expect([failed[0], causes[0]!.line, causes[0]!.unit]).toEqual(['requests', 6, 'requests']);
  });

  it('a long task that no longer yields', async () => {
    expect((await gate('ok-yield', YIELD, EXPORT, { reversed: true })).failed).toContain('response-time');
  });

  it('a list that loses its virtualisation, though it scrolls for less', async () => {
    expect((await gate('ok-virtualise', WINDOW, SCROLL, { reversed: true })).failed).toContain('load-time');
  });
});

describe('what users gain by passes', () => {
  it('a cache that fills once', async () => {
    const edit: [string, string][] = [
      ['function find', 'let folded;\nfunction find'],
      [
        'return places.filter((place) => plain(place.name)',
        'folded ??= places.map((place) => plain(place.name));\n  return places.filter((_, i) => folded[i]',
      ],
    ];
    const { verdict, caveats } = await gate('ok-cache', edit, typing('search', 'juniper kel'));
    expect(verdict).toBe('improved');
    expect(caveats).toContainEqual({ code: 'memory-kept', message: expect.stringMatching(/in folded.*once/) });
  });

  it('a character counter', async () => {
    const counter = '<p>{280 - text.length} characters left <meter value={text.length} max={280} /></p><button';
    expect((await gate('ok-small-feature', [['<button', counter]], typing('note', 'Ring the bell twice'))).code).toBe(
      0,
    );
  });

  it('splitting a long task', async () => {
    expect(await gate('ok-yield', YIELD, EXPORT)).toMatchObject({
      code: 0,
      improved: expect.arrayContaining(['response-time']),
    });
  });

  it('virtualising, whose new rows are no waste', async () => {
    const { code, improved, metrics, growth } = await gate('ok-virtualise', WINDOW, SCROLL);
    expect([code, improved, metrics['cpu-time']!.traded]).toEqual([0, ['load-time'], true]);
    expect(growth).not.toMatch(/Wasted work/);
  });
});
