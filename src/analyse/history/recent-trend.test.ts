import { expect, it } from 'vitest';
import { countOf } from '../../../test/support/runs.js';
import { commitOf, runAt } from '../../../test/support/stored-runs.js';
import { renderAnnotations } from '../../report/annotations.js';
import { renderHtml } from '../../report/html/render-html.js';
import { resultJson } from '../../report/json.js';
import { renderMarkdown } from '../../report/markdown.js';
import { compare } from '../compare/compare.js';
import { entryOf, type Result } from '../result.js';
import { recentTrend } from './recent-trend.js';

const sides = { base: runAt(50, [countOf({ work: 1e6 })]), head: runAt(51, [countOf({ work: 1e6 })]) };

function trendOf(values: number[], changes: object = {}) {
  const [head, base, ...earlier] = values.toReversed();
  const stored = earlier.map((value, age) => ({
    ...runAt(49 - age, [], changes),
    figures: { 'estimated-cpu': { value, unit: 'ms', pass: 'count', exact: true, iterations: 2 } } as const,
    pruned: true,
  }));
  const ancestors = Array.from({ length: 5 }, (_, age) => commitOf(49 - age));
  return recentTrend(sides, { base: base!, head: head! }, stored, ancestors);
}

it('warns once small steps pass the threshold, in every output, and fails nothing', () => {
  expect(trendOf([100, 102, 103, 104])?.creep).toBeUndefined();
  const trend = trendOf([100, 100, 102, 104, 106]);
  expect(trend?.creep).toMatchObject({ before: 100, after: 106, changes: 3, since: commitOf(48) });
  const entry = entryOf(sides.head, { base: sides.base, comparison: compare(sides.base, sides.head), trend });
  const result: Result = { kind: 'comparison', command: '', entries: [entry] };
  for (const text of [
    renderMarkdown(result).split('<details>')[0],
    renderHtml(result, {}),
    renderAnnotations(result).join(),
  ])
    expect(text).toMatch(/3 changes that were each too small to fail have added 6(\.0)?%/);
  expect(resultJson(result).comparisons![0]!.trend).toBe(trend);
  expect(resultJson(result).verdict).not.toBe('regressed');
});

it('takes an accepted step for no creep', () => {
  expect(trendOf([100, 130, 130, 131])?.creep).toBeUndefined();
});

it("has only the base's ancestors, with the same work", () => {
  expect(trendOf([1, 2, 3, 4, 5, 6, 7, 8, 9])?.points.map(({ value }) => value)).toEqual([3, 4, 5, 6, 7, 8, 9]);
  expect(trendOf([100, 102, 104], { scenarioHash: 'other' })).toBeUndefined();
});
