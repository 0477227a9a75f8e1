import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../../../server/random.js';
import { corpusFile, noCorpus } from '../../../../test/support/corpus.js';
import { normal } from '../../../../test/support/runs.js';
import { creep, exactCreep } from './creep.js';
import { changePoints, exactChangePoints } from './steps.js';

const percent = (share: number) => (level: number) => (share / 100) * Math.abs(level);
const indexes = (values: number[], share = 0) => changePoints(values, percent(share)).map(({ at }) => at);
const creepOf = (values: number[]) => creep(values, changePoints(values, percent(5)), percent(5));

/** The share of 300 seeded series, with this level and a noise of 2, for which `holds` is true. */
function rate(length: number, level: (index: number) => number, holds: (values: number[]) => unknown) {
  const random = seededRandom(length);
  const all = Array.from({ length: 300 }, () =>
    Array.from({ length }, (_, index) => level(index) + 2 * normal(random)),
  );
  return all.filter(holds).length / all.length;
}

describe.each([20, 100, 1000])('in %i noisy values', (n) => {
  test('noise alone is seldom a change or creep', () => {
    expect(
      rate(
        n,
        () => 100,
        (values) => indexes(values).length,
      ),
    ).toBeLessThan(0.025);
    expect(rate(n, () => 20, creepOf)).toBeLessThan(0.01);
  });

  test('a step of four deviations is found within a point, and is not creep', () => {
    const step = (index: number) => (index < n / 2 ? 100 : 108);
    const found = (values: number[]) =>
      indexes(values, 5)
        .map((at) => Math.abs(at - n / 2) <= 1)
        .join() === 'true';
    expect(rate(n, step, found)).toBeGreaterThan(0.9);
    expect(rate(n, step, creepOf)).toBeLessThan(0.05);
  });

  test('a step shows after three values, and a spike of two never does', () => {
    expect(
      rate(
        n,
        (index) => (index < n - 3 ? 100 : 130),
        (values) => indexes(values, 5).includes(n - 3),
      ),
    ).toBeGreaterThan(0.95);
    expect(
      rate(
        n,
        (index) => (index === 9 || index === 10 ? 300 : 100),
        (values) => indexes(values, 5).length,
      ),
    ).toBeLessThan(0.025);
  });

  test('a slope is creep of about its size', () => {
    const sized = (values: number[]) => Math.abs((creepOf(values)?.rise ?? 0) - 20) < 8;
    expect(rate(n, (index) => 100 + (20 * index) / n, sized)).toBeGreaterThan(0.8);
    expect(rate(n, (index) => 100 - (20 * index) / n, creepOf)).toBeLessThan(0.01);
  });
});

test('finds each of many steps in 10,000 values', () => {
  const random = seededRandom(1);
  const values = Array.from(
    { length: 10_000 },
    (_, index) => 100 + 20 * (Math.floor(index / 500) % 2) + normal(random),
  );
  expect(indexes(values, 5)).toEqual(Array.from({ length: 19 }, (_, step) => 500 * (step + 1)));
});

test('noise that grows with the level is not a change', () => {
  const random = seededRandom(2);
  const values = Array.from({ length: 3000 }, (_, index) => (index < 2500 ? 100 : 400) * (1 + 0.03 * normal(random)));
  expect(indexes(values, 5)).toEqual([2500]);
});

test('short and constant series have nothing to find', () => {
  for (const values of [[], [1], [1, 9], Array(50).fill(0), Array(50).fill(0.1)]) {
    expect(changePoints(values)).toEqual([]);
    expect(creep(values, [], () => 0)).toBeUndefined();
    expect(exactCreep(values, exactChangePoints(values, percent(0)), percent(0))).toBeUndefined();
  }
});

test('exact counts show a step at once, and small steps add up to creep', () => {
  const values = [1000, 990, 1000, 1010, 1500, 1510];
  const steps = exactChangePoints(values, percent(2));
  expect(steps).toEqual([{ at: 4, before: 1010, after: 1500 }]);
  expect(exactCreep(values, steps, percent(2))).toEqual({ from: 1, level: 990, rise: 30 });
  const fixed = [1000, 1015, 1030, 900];
  expect(exactCreep(fixed, exactChangePoints(fixed, percent(2)), percent(2))).toBeUndefined();
});

describe.skipIf(noCorpus)('on public series', () => {
  const read = (name: string) => JSON.parse(readFileSync(corpusFile('history', `${name}.json`), 'utf8'));
  const mozilla = (name: string, times: number[]) => {
    const rows: number[][] = read(`mozilla-${name}`).test_runs;
    return { values: rows.map((row) => row[3]!), known: times.map((time) => rows.findIndex((row) => row[2] === time)) };
  };
  const tcpd = (number: number) => read(`tcpd-quality_control_${number}`).series[0].raw;

  test.each([
    ['runs1', () => mozilla('runs1', [1365019665]), 0],
    ['runs5', () => mozilla('runs5', []), 0],
    ['a11y', () => mozilla('a11y', [1366197637, 1367799757]), 11],
    ['tigerbeetle', () => ({ values: read('otava-tigerbeetle'), known: [15, 71] }), 6],
    ['quality control 1', () => ({ values: tcpd(1), known: [146] }), 0],
    ['quality control 5', () => ({ values: tcpd(5), known: [] }), 0],
  ])('%s has its known changes, and the others that docs/method.md explains', (_, load, others) => {
    const { values, known } = load();
    const found = indexes(values);
    for (const at of known) expect(Math.min(...found.map((each) => Math.abs(each - at)))).toBeLessThanOrEqual(3);
    expect(found).toHaveLength(known.length + others);
  });

  test('the usual threshold of a timing leaves exactly the known changes of tigerbeetle', () => {
    expect(indexes(read('otava-tigerbeetle'), 5)).toEqual([15, 71]);
  });
});
