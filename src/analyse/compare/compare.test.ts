import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { countOf, cpuOf, liveAt, runOf } from '../../../test/support/runs.js';
import type { Samples } from '../../core/run/run.js';
import { compare } from './compare.js';

const twice = (calls: Record<string, number>) => [countOf(calls), countOf(calls)];
const NAMED = { thresholds: { 'js-calls': {} } };
const counts = (base: number, head: number, changes: object = NAMED) =>
  compare(runOf(twice({ work: base })), runOf(twice({ work: head }), changes));
const cpu = (base: number[], head: number[]) => compare(runOf(base.map(cpuOf)), runOf(head.map(cpuOf)));
const codes = ({ caveats }: ReturnType<typeof compare>) => caveats.map(({ code }) => code);

describe('exact counts that the scenario gates', () => {
  it.each([
    [100_000, 101_900, 'unchanged'],
    [100_000, 102_000, 'regressed'],
    [100_000, 90_000, 'improved'],
    [0, 0, 'unchanged'],
    [2, 3, 'unchanged'],
    [0, 50_000, 'regressed'],
  ])('%i → %i is %s', (base, head, verdict) => {
    expect(counts(base, head).verdict).toBe(verdict);
  });

  it('gives no fraction for a change from zero', () => {
    expect(counts(0, 50_000).metrics['js-calls']!.change).toBeNull();
    expect(counts(0, 0).metrics['js-calls']!.change).toBe(0);
  });

  it("follows the scenario's thresholds", () => {
    expect(counts(100_000, 104_000, { thresholds: { 'js-calls': { percent: 10 } } }).verdict).toBe('unchanged');
    expect(counts(100_000, 104_000, { thresholds: { 'js-calls': { percent: 3 } } }).verdict).toBe('regressed');
  });

  it('are judged as noisy when replays differ, and the functions that differ are named', () => {
    const result = compare(
      runOf(twice({ work: 100_000 })),
      runOf([countOf({ work: 100_000, poll: 100 }), countOf({ work: 100_000, poll: 6000 })], NAMED),
    );
    expect(result.verdict).toBe('inconclusive');
    expect(result.caveats.find(({ code }) => code === 'counts-differ')!.message).toContain('poll (src/poll.js:1)');
  });
});

describe('timings', () => {
  it('regress when the change is both real and large', () => {
    expect(cpu([800, 900, 700, 850], [960, 1075, 845, 1018]).verdict).toBe('regressed');
  });

  it('pass when the change is real but small', () => {
    expect(cpu([800, 900, 700, 850], [816, 918, 714, 867]).verdict).toBe('unchanged');
  });

  it('are inconclusive when the change is large but unsure, and say how many iterations would tell', () => {
    const result = cpu([800, 800, 800, 800], [800, 990, 820, 950]);
    expect(result.verdict).toBe('inconclusive');
    const needed = result.metrics['cpu-time']!.iterationsNeeded!;
    const repeated = (values: number[]) => Array.from({ length: Math.ceil(needed / 4) }, () => values).flat();
    expect(cpu(repeated([800, 800, 800, 800]), repeated([800, 990, 820, 950])).verdict).toBe('regressed');
  });

  it('cannot be judged from one iteration', () => {
    expect(cpu([800], [1600])).toMatchObject({
      verdict: 'inconclusive',
      metrics: { 'cpu-time': { iterationsNeeded: 3 } },
    });
  });

  it('are judged when samples are constant', () => {
    const fps = (base: number, head: number) =>
      compare(runOf(Array(3).fill(liveAt(base))), runOf(Array(3).fill(liveAt(head)))).verdict;
    expect([fps(60, 60), fps(60, 59), fps(60, 50)]).toEqual(['unchanged', 'unchanged', 'regressed']);
  });

  it('do not pass when a third of the iterations are slow', () => {
    const result = cpu(Array(6).fill(800), [800, 1600, 800, 800, 1600, 800]);
    expect(result.verdict).toBe('inconclusive');
    expect(codes(result)).toContain('intermittent');
  });

  it('do not pass when one iteration in three stalls', () => {
    const stalled = { pass: 'cpu' as const, marks: [], frameCpuMs: Array(10).fill(80).with(4, 900) };
    expect(compare(runOf([800, 800, 800].map(cpuOf)), runOf([cpuOf(800), stalled, cpuOf(800)])).verdict).toBe(
      'inconclusive',
    );
  });
});

it('passes more counted work with clearly less CPU, with a caveat', () => {
  const result = compare(
    runOf([...twice({ work: 100_000 }), ...[800, 810, 790, 805].map(cpuOf)]),
    runOf([...twice({ work: 150_000 }), ...[600, 612, 588, 606].map(cpuOf)], NAMED),
  );
  expect(result.verdict).toBe('improved');
  expect(codes(result)).toContain('more-work-less-cpu');
});

describe('a stored base', () => {
  const stored = (calls: number, fps: number) =>
    runOf([...twice({ work: calls }), ...Array(3).fill(liveAt(fps))], { pairing: undefined });
  const moved = (run: ReturnType<typeof runOf>, changes: object) => ({
    ...run,
    provenance: { ...run.provenance, ...changes },
  });
  const otherMachine = { machine: { host: 'a', cpu: 'faster', cores: 2, os: 'linux x64' } };

  it('from another machine gates counts and only shows timings', () => {
    const slower = compare(moved(stored(100_000, 60), otherMachine), stored(100_000, 30));
    expect(slower).toMatchObject({ verdict: 'unchanged', metrics: { 'js-fps': { gated: false, base: 60, head: 30 } } });
    expect(slower.caveats[0]!.message).toContain('machine.cpu ("faster" → "cpu")');
    expect(compare(moved(stored(10_000_000, 60), otherMachine), stored(11_000_000, 60)).verdict).toBe('regressed');
  });

  it('from another browser or scenario gates nothing, and names the field', () => {
    const browser = compare(moved(stored(100_000, 60), { engine: 'Chrome 2' }), stored(200_000, 60));
    expect(browser.comparable).toBe(false);
    expect(browser.caveats[0]!.message).toContain('browser ("Chrome 2" → "Chrome 1")');
    const steps = compare({ ...stored(1, 60), workload: { steps: [{ wait: { seconds: 2 } }] } }, stored(1, 60));
    expect(steps.caveats[0]!.message).toContain('scenario steps.0.wait.seconds (2 → 1)');
  });
});

describe('causes', () => {
  it('come largest first, and a renamed function is not one', () => {
    const { causes } = compare(
      runOf(twice({ oldName: 900_000, small: 10_000, large: 10_000 })),
      runOf(twice({ newName: 900_000, small: 100_000, large: 400_000 })),
    );
    expect(causes.map(({ name, base, head }) => [name, base, head])).toEqual([
      ['large', 10_000, 400_000],
      ['small', 10_000, 100_000],
    ]);
  });
});

describe('for any samples', () => {
  const side = fc.array(fc.oneof(fc.constant(0), fc.integer({ min: 0, max: 5000 })), { minLength: 1, maxLength: 6 });
  const settings = { seed: 1, numRuns: 200 };

  it('every number is finite', () => {
    fc.assert(
      fc.property(side, side, (base, head) => {
        JSON.stringify(cpu(base, head), (key, value) => {
          if (typeof value === 'number') expect(Number.isFinite(value), key).toBe(true);
          return value;
        });
      }),
      settings,
    );
  });

  it('a side never regresses against itself', () => {
    fc.assert(
      fc.property(side, (samples) => ['unchanged', 'inconclusive'].includes(cpu(samples, samples).verdict)),
      settings,
    );
  });
});

describe('a stored run of one iteration', () => {
  const against = (base: Samples[], head: Samples[], changes = {}) =>
    compare(runOf(base, { pairing: undefined, ...changes }), runOf(head, { pairing: undefined }));

  it('shows lost frames when it was at the refresh rate, and nothing when it was not', () => {
    const slow = [50, 51, 49, 50.5, 49.5].map(liveAt);
    expect(against([liveAt(60)], slow).verdict).toBe('regressed');
    expect(against(slow, [liveAt(60)]).verdict).toBe('improved');
    expect(against([liveAt(56)], slow).verdict).toBe('inconclusive');
  });

  it('has exact counts only when a gate saw its other side match them', () => {
    const [base, head] = [[countOf({ work: 1e6 })], [countOf({ work: 2e6 }), countOf({ work: 2e6 })]];
    expect(against(base, head).verdict).toBe('inconclusive');
    const matched = against(base, head, { countsMatched: true });
    expect(matched).toMatchObject({ verdict: 'regressed', same: undefined, metrics: { 'js-calls': { exact: true } } });
  });
});

it('says so when a baseline lacks the FPS that the head has lost', () => {
  const base = runOf(twice({ work: 1 }), {
    pairing: undefined,
    shortcut: { reason: 'same-build', skipped: ['live', 'cpu'] },
  });
  const against = (fps: number) => compare(base, runOf([...twice({ work: 1 }), liveAt(fps)], { pairing: undefined }));
  expect([against(20).verdict, codes(against(20))[0]]).toEqual(['inconclusive', 'not-judged']);
  expect(against(60).verdict).toBe('unchanged');
});
