import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Verdict } from './check.js';
import { jsCalls } from '../metrics/count/js-calls.js';
import { cpuTime } from '../metrics/cpu/cpu-time.js';
import { judge, type Rule } from './judge.js';

interface Case extends Rule {
  base: number[];
  head: number[];
}

const noise = fc.integer({ min: -40, max: 40 });
/** Changes lie on both sides of the thresholds, and within the noise. */
const cases = fc
  .record({
    pairs: fc.array(fc.tuple(noise, noise), { minLength: 2, maxLength: 8 }),
    change: fc.integer({ min: -200, max: 200 }),
    threshold: fc.record({ percent: fc.integer({ min: 0, max: 10 }), floor: fc.integer({ min: 1, max: 80 }) }),
    alpha: fc.constantFrom(0.05, 0.001),
    paired: fc.boolean(),
  })
  .map(({ pairs, change, ...rule }): Case => ({
    ...rule,
    base: pairs.map(([before]) => 1000 + before),
    head: pairs.map(([, after]) => 1000 + change + after),
  }));
const samples = fc.sample(cases, { seed: 1, numRuns: 300 });

const judged = ({ base, head, ...rule }: Case, metric = cpuTime) => judge(metric, base, head, rule);
const verdictOf = (each: Case, metric = cpuTime) => judged(each, metric).verdict;
const mapped = (each: Case, map: (value: number) => number): Case => ({
  ...each,
  base: each.base.map(map),
  head: each.head.map(map),
});
const forAll = (check: (each: Case) => void) => fc.assert(fc.property(cases, check), { seed: 1, numRuns: 300 });

describe('the verdict rule', () => {
  it('is tried here on cases of every verdict', () => {
    for (const verdict of ['regressed', 'improved', 'unchanged', 'inconclusive'] satisfies Verdict[])
      expect(samples.filter((each) => verdictOf(each) === verdict).length, verdict).toBeGreaterThan(20);
  });

  it('finds no change under the threshold, or against the direction of the means', () =>
    forAll((each) => {
      const { verdict, base, head } = judged(each);
      const least = Math.max((base * each.threshold.percent) / 100, each.threshold.floor) - 1e-9;
      if (verdict === 'regressed') expect(head - base).toBeGreaterThanOrEqual(least);
      if (verdict === 'improved') expect(base - head).toBeGreaterThanOrEqual(least);
    }));

  it('passes as unchanged only when the interval rules out a regression', () =>
    forAll((each) => {
      const { verdict, interval, threshold } = judged(each);
      if (verdict === 'unchanged') expect(interval!.high).toBeLessThanOrEqual(threshold);
    }));

  it('turns a regression into an improvement when the sides are swapped', () =>
    forAll((given) => {
      // A percentage is of the base, so only a floor is the same from both sides.
      const each = { ...given, threshold: { ...given.threshold, percent: 0 } };
      const swapped = verdictOf({ ...each, base: each.head, head: each.base });
      expect(swapped === 'improved').toBe(verdictOf(each) === 'regressed');
    }));

  it('judges a metric that should be high as the mirror of one that should be low', () =>
    forAll((each) => {
      const mirrored = mapped(each, (value) => -value);
      expect(verdictOf(mirrored, { ...cpuTime, better: 'higher' })).toBe(verdictOf(each));
    }));

  it('does not depend on the unit, or on the order of the pairs', () =>
    forAll((each) => {
      const verdict = verdictOf(each);
      // Powers of two scale without rounding.
      for (const factor of [2 ** -20, 2 ** 20]) {
        const threshold = { ...each.threshold, floor: each.threshold.floor * factor };
        expect(verdictOf({ ...mapped(each, (value) => value * factor), threshold })).toBe(verdict);
      }
      expect(verdictOf({ ...each, base: each.base.toReversed(), head: each.head.toReversed() })).toBe(verdict);
    }));

  it('keeps a regression when the head gets worse still, or more false alarms are allowed', () =>
    forAll((each) => {
      if (verdictOf(each) !== 'regressed') return;
      expect(verdictOf({ ...each, head: each.head.map((value) => value + 7) })).toBe('regressed');
      expect(verdictOf({ ...each, alpha: each.alpha * 2 })).toBe('regressed');
    }));

  it('judges exact counts by the threshold alone', () =>
    forAll(({ base: [before = 0], head: [after = 0], ...rule }) => {
      const { verdict, threshold } = judged({ ...rule, base: [before, before], head: [after, after] }, jsCalls);
      const moved = after > before ? 'regressed' : 'improved';
      expect(verdict).toBe(Math.abs(after - before) < threshold ? 'unchanged' : moved);
    }));
});
