import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../../server/random.js';
import { corpusFile, noCorpus } from '../../../test/support/corpus.js';
import { normal } from '../../../test/support/runs.js';
import { quantile } from './describe.js';
import { intervalOf, oneSidedP, pairedDifference, welchDifference } from './difference.js';
import { tQuantile } from './student-t.js';

const reference = (name: string) => JSON.parse(readFileSync(corpusFile('stats', name), 'utf8'));

describe.skipIf(noCorpus)('against published values', () => {
  it.each(['t-quantile-small.json', 't-quantile-large.json'])('gives the t quantiles of %s', (name) => {
    const { p, v, expected } = reference(name);
    const errors = expected.map(
      (wanted, index) => Math.abs(tQuantile(p[index], v[index]) - wanted) / Math.max(1, Math.abs(wanted)),
    );
    expect(errors.length).toBeGreaterThan(100);
    expect(Math.max(...errors)).toBeLessThan(1e-8);
  });

  it('approaches the normal quantile at huge degrees of freedom', () => {
    const { p, df, expected } = reference('reference-values.json').tQuantileLargeDf;
    df.forEach((each, index) => expect(tQuantile(p, each)).toBeCloseTo(expected[index], 6));
  });

  it("gives SciPy's Welch test and interval", () => {
    const { a, b, t, df, twoSided, ci90 } = reference('reference-values.json').welch;
    const difference = welchDifference(b, a);
    expect(difference.estimate / difference.standardError).toBeCloseTo(t, 6);
    expect(difference.df).toBeCloseTo(df, 5);
    expect(2 * oneSidedP(difference)).toBeCloseTo(twoSided, 6);
    expect(intervalOf(difference, 0.9).low).toBeCloseTo(ci90[0], 6);
    expect(intervalOf(difference, 0.9).high).toBeCloseTo(ci90[1], 6);
  });
});

describe('95% intervals', () => {
  const coverage = (estimate: (noise: () => number) => ReturnType<typeof pairedDifference>) => {
    const random = seededRandom(7);
    const intervals = Array.from({ length: 4000 }, () => intervalOf(estimate(() => normal(random))));
    return intervals.filter(({ low, high }) => low <= 10 && high >= 10).length / intervals.length;
  };

  it('cover 95% for four pairs that share a drift', () => {
    const covered = coverage((noise) => {
      const drift = Array.from({ length: 4 }, () => 100 + 20 * noise());
      return pairedDifference(
        drift.map((level) => level + noise()),
        drift.map((level) => level + 10 + noise()),
      );
    });
    expect(Math.abs(covered - 0.95)).toBeLessThan(0.01);
  });

  it('cover 95% for unpaired sides of different size and spread', () => {
    const covered = coverage((noise) =>
      welchDifference(
        Array.from({ length: 8 }, noise),
        Array.from({ length: 6 }, () => 10 + 3 * noise()),
      ),
    );
    expect(Math.abs(covered - 0.95)).toBeLessThan(0.01);
  });
});

it('interpolates quantiles, in numeric order', () => {
  expect(quantile([100, 9, 20, 30], 0.5)).toBe(25);
  expect(quantile([7], 0.95)).toBe(7);
});
