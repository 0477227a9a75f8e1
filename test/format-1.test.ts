import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { FakePeer } from '../server/peer.fixture.js';
import { hashWorkload } from '../src/core/run/run.js';
import { createSource } from '../src/measure/targets/feed/source.js';
import { loadScenarioFile } from '../src/project/scenario/load-scenario.js';
import { workloadOf } from '../src/project/subject.js';
import { tracePath, withStore } from '../src/store/store.js';
import { cli, ROOT } from './support/cli.js';
import { workspace } from './support/workspace.js';

const FIXTURES = join(ROOT, 'test', 'fixtures', 'format-1');
const [PRUNED, MAIN, BASE, HEAD] = ['cde45c4cf5', '8472492589', 'cb5d3059f7', '21ebaf4772'];

/** Runs commands on a copy, because opening a database may migrate it. */
function copy() {
  const folder = workspace();
  cpSync(FIXTURES, folder, { recursive: true });
  async function command(line: string, code = 0, db = 'runs.db') {
    const result = await cli(folder, [...line.split(' '), '--db', db, '--json']);
    expect(result.code, result.stderr).toBe(code);
    return result.json;
  }
  return { folder, command };
}

function everything(db: string) {
  return withStore(db, ({ runs, baselines }) => ({
    runs: runs.all().map(({ id }) => ({ ...runs.get(id), metrics: runs.metricsOf(id) })),
    baselines: baselines.list(),
    trace: readFileSync(tracePath(db, `${HEAD}-7.json.gz`), 'base64'),
  }));
}

describe('files of format 1', () => {
  it('the database gives the verdict, figures and cause of its gate', async () => {
    const { comparisons } = await copy().command(`compare ${BASE} ${HEAD}`, 1);
    const near = (base: number, head: number) => ({ base: expect.closeTo(base, 1), head: expect.closeTo(head, 1) });
    expect(comparisons[0].metrics).toMatchObject({
      'js-fps': near(59.6, 61.7),
      'dropped-frames': { base: 1, head: 0 },
      'js-calls': { base: 4777, head: 14_717, verdict: 'regressed' },
      'render-count': { base: 7, head: 147, verdict: 'regressed' },
      'cpu-time': near(32.4, 32.7),
    });
    expect(comparisons[0].causes[0]).toMatchObject({ name: 'Row', file: 'src/main.jsx', line: 3, base: 0, head: 140 });
  });

  it('the database gives a report, a history and telemetry', async () => {
    const { folder, command } = copy();
    await command('report --out report.html');
    const report = readFileSync(join(folder, 'report.html'), 'utf8');
    expect(['14,717', 'src/main.jsx:3', 'data:image/webp'].filter((text) => !report.includes(text))).toEqual([]);
    expect((await command('history')).trends).toMatchObject([
      { scenario: 'prices', points: [{ run: HEAD }], metrics: { 'js-calls': { values: [14_717] } } },
    ]);
    expect((await command('telemetry')).screens).toMatchObject([
      { screen: 'Prices', appVersion: '1.2.0', samples: 1, p50: 57.5 },
    ]);
  });

  it('the export, and a new export of the database, both hold all of its runs', async () => {
    const { folder, command } = copy();
    const stored = await everything(join(folder, 'runs.db'));
    expect(stored.runs.map(({ id, iterations }) => [id, iterations?.length])).toEqual([
      [PRUNED, 0],
      [MAIN, 2],
      [BASE, 8],
      [HEAD, 8],
    ]);
    expect(stored.runs[0]!.metrics['js-calls']!.value).toBe(4777);
    expect(stored.baselines).toMatchObject([{ name: 'main', scenario: 'prices', runId: MAIN }]);

    await command('export --all --out new.json');
    for (const file of ['export.json.gz', 'new.json']) {
      const db = join(workspace(), 'runs.db');
      await command(`import ${file}`, 0, db);
      expect(await everything(db)).toEqual(stored);
    }
  });

  it('the scenario and its tape keep their hash, without which no stored baseline could be compared', async () => {
    expect(hashWorkload(workloadOf(await loadScenarioFile(join(FIXTURES, 'prices.json'))))).toBe('ad5e647e9c03');
  });

  it('the tape answers its request, and plays its frames once the app subscribes', async () => {
    const source = createSource(await loadScenarioFile(join(FIXTURES, 'prices.json')), 'http://app.test', 0);
    const reply = source.respond({ method: 'GET', url: new URL('http://127.0.0.1:33333/pairs') });
    expect([reply?.status, new TextDecoder().decode(reply?.body)]).toEqual([200, '["BTC-EUR"]']);

    const peer = new FakePeer(source, 'ws://127.0.0.1:33333/trades');
    source.advanceTo(1000);
    peer.connection!.receive('{"op":"subscribe"}');
    source.advanceTo(10_000);
    expect(peer.messages).toEqual(
      Array.from({ length: 40 }, (_, index) => (index === 1 ? Uint8Array.of(0, 255) : String(64_001 + index))),
    );
    expect(peer.times[0]).toBeCloseTo(1065.94);
  });
});
