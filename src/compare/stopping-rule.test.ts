import { expect, it } from 'vitest';
import { countOf, cpuOf, liveAt, runOf } from '../../test/support/runs.js';
import type { Samples } from '../run/run.js';
import { assess } from './assess.js';
import { looksAt, worthAnotherLook } from './stopping-rule.js';

const work = (calls: number) => [countOf({ calls }), countOf({ calls })];
const cpu = (ms: number) => [0, 0.1, 0.2, 0.3].map((noise) => cpuOf(ms + noise));
const soFar = (base: Samples[], head: Samples[]) =>
  assess({ base: runOf(base), head: runOf(head, { thresholds: { 'js-calls': {} } }) }, { scenarios: 1 });

it('begins the live pass with one pair only when the gate has already failed', () => {
  const failed = soFar([...work(1e5), ...cpu(500)], [...work(2e5), ...cpu(500)]);
  expect(looksAt('live', failed)).toEqual([1, 3, 4, 6]);
  expect(looksAt('cpu', failed)[0]).toBe(4);
  expect(looksAt('live', soFar(work(1e5), work(1e5)))[0]).toBe(3);
});

it('judges FPS in full when less CPU has excused more work', () => {
  const [base, head] = [
    [...work(1e5), ...cpu(500)],
    [...work(2e5), ...cpu(300)],
  ];
  expect(looksAt('live', soFar(base, head))[0]).toBe(3);
  const unclear = soFar([...base, ...[60, 60, 60].map(liveAt)], [...head, ...[60, 56, 57].map(liveAt)]);
  expect(worthAnotherLook(unclear, 'live')).toBe(true);
});

it.each([
  [59, false],
  [45, true],
])('after one pair of 60 and %i FPS in a failed gate, goes on: %s', (fps, goesOn) => {
  const metrics = soFar([...work(1e5), liveAt(60)], [...work(2e5), liveAt(fps)]);
  expect(worthAnotherLook(metrics, 'live')).toBe(goesOn);
});
