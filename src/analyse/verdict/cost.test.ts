import { describe, expect, it } from 'vitest';
import { countOf, cpuOf, place, runOf } from '../../../test/support/runs.js';
import type { CountSamples } from '../../core/run/replay-samples.js';
import { migrateRun } from '../../store/migrate-run.js';
import { compare } from '../compare/compare.js';
import { estimateMs } from '../cost/estimate.js';
import { PRICES_US } from '../cost/prices.js';

const SCREEN = { endMs: 1000, drawnFrames: 5, waitsMs: [], last: { texts: ['Prices'], graphics: 0 } };
const BASE = { ...countOf({ work: 10_000_000 }), screen: SCREEN } as CountSamples;

/** The base, and a built-in that adds this share to its estimate. */
function withMore(kind: 'intl' | 'sort-steps', share: number): CountSamples {
  const amount = Math.round((1000 * share * estimateMs(BASE)) / PRICES_US[kind]);
  return { ...BASE, builtIns: [{ kind, api: kind, place: place('work'), amount }] };
}

/** `cpuShares` has, for each pair, by how much the head's CPU time is higher. */
function sides(head: CountSamples, cpuShares: number[] = [], changes = {}) {
  return {
    base: runOf([BASE, BASE, ...cpuShares.map(() => cpuOf(500))]),
    head: runOf([head, head, ...cpuShares.map((share) => cpuOf(500 * (1 + share)))], changes),
  };
}
const gate = (...args: Parameters<typeof sides>) => compare(sides(...args).base, sides(...args).head);
const around = (share: number, spread = 0.004) => [-1, 1, -0.5, 0.5].map((step) => share + step * spread);

describe('on counts alone', () => {
  it('passes many more calls that cost little, and says what grew', () => {
    const head = { ...BASE, functions: [{ ...BASE.functions[0]!, calls: 10_300_000 }] };
    expect(gate(head)).toMatchObject({
      verdict: 'unchanged',
      metrics: { 'js-calls': { verdict: 'regressed', gated: false } },
    });
    expect(gate(head).growth).toMatch(/^More work \(js-calls \+3%\), which costs \+\d\.?\d?% by the estimate\.$/);
  });

  it.each([
    ['sort-steps', 0.04, 'unchanged'],
    ['sort-steps', 0.06, 'regressed'],
    ['intl', 0.015, 'unchanged'],
    ['intl', 0.025, 'regressed'],
  ] as const)('%s worth %f is %s', (kind, share, verdict) => {
    expect(gate(withMore(kind, share)).verdict).toBe(verdict);
  });

  it('fails no waste when the scenario turns the estimate off', () => {
    expect(gate(withMore('intl', 0.1), [], { thresholds: { 'estimated-cpu': false } }).verdict).toBe('unchanged');
  });

  it('finds no step from a run of format 1, which counted fewer kinds of work', () => {
    const old = { ...BASE, screen: undefined };
    delete old.counted;
    const now = withMore('sort-steps', 0.5);
    expect(compare(migrateRun(runOf([old, old])), runOf([now, now]))).toMatchObject({
      verdict: 'unchanged',
      metrics: { 'estimated-cpu': { change: 0 } },
    });
  });
});

describe('with measured CPU', () => {
  it('overrules an estimate that it rules out', () => {
    const { verdict, caveats } = gate(withMore('sort-steps', 0.2), around(0.01));
    expect([verdict, caveats[0]!.code]).toEqual(['unchanged', 'estimate-overruled']);
    expect(gate(withMore('intl', 0.03), around(0)).verdict).toBe('unchanged');
  });

  it('fails what the estimate did not see', () => {
    expect(gate(BASE, around(0.1)).verdict).toBe('regressed');
  });

  it('fails waste that it bears out, though that is under its own threshold', () => {
    expect(gate(withMore('intl', 0.03), around(0.03))).toMatchObject({
      verdict: 'regressed',
      growth: expect.stringContaining('Wasted work'),
    });
  });

  it('looks harder where the estimate points, and does not fail on the estimate alone', () => {
    const { verdict, checks } = gate(withMore('sort-steps', 0.08), around(0.02, 0.05));
    expect(verdict).toBe('inconclusive');
    expect(checks).toContainEqual(expect.objectContaining({ id: 'estimated-cpu', rule: 'unconfirmed', needs: 'cpu' }));
  });

  it('does not overrule the estimate with fewer than four pairs', () => {
    expect(gate(withMore('sort-steps', 0.2), [0, 0.001, 0]).verdict).toBe('regressed');
  });

  it('fails waste that it cannot rule out', () => {
    const { checks } = gate(withMore('intl', 0.03), around(0.01, 0.05));
    expect(checks).toContainEqual(expect.objectContaining({ status: 'fail', rule: 'waste', needs: 'cpu' }));
  });

  it('on Hermes, does not overrule an estimate too large to miss', () => {
    const onHermes = (calls: number) => ({
      ...countOf({ work: calls }),
      screen: SCREEN,
      hermes: { allocatedBytes: 1 },
    });
    const run = (calls: number) => runOf([onHermes(calls), onHermes(calls), ...around(0).map(() => cpuOf(500))]);
    expect([1.1e7, 2e7].map((calls) => compare(run(1e7), run(calls)).verdict)).toEqual(['unchanged', 'regressed']);
  });

  it('cannot excuse a busy-wait, which a replay skips', () => {
    const spinning: CountSamples = {
      ...BASE,
      builtIns: [{ kind: 'clock-read', api: 'Date.now', place: place('wait'), amount: 100_000 }],
    };
    expect(gate(spinning, around(0)).verdict).toBe('regressed');
  });

  it("takes the percentage of what the app itself costs, and compares no time that lacks the replay's share", () => {
    const timed = (ms: number, ownFrameMs?: number) => [0, 1, 2, 3].map(() => ({ ...cpuOf(ms), ownFrameMs }));
    expect(compare(runOf(timed(500, 15)), runOf(timed(535, 15))).metrics['cpu-time']).toMatchObject({
      base: 350,
      change: expect.closeTo(0.1),
    });
    expect(compare(runOf(timed(500)), runOf(timed(500, 15))).metrics['cpu-time']).toBeUndefined();
  });
});
