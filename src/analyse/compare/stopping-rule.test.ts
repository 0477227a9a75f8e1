import { expect, it } from 'vitest';
import { countOf, cpuOf, liveAt, runOf } from '../../../test/support/runs.js';
import type { Samples } from '../../core/run/run.js';
import { assess } from './assess.js';
import { worthAnotherLook, worthBeginning } from './stopping-rule.js';

const work = (calls: number) => [countOf({ calls }), countOf({ calls })];
const cpu = (ms: number) => [0, 0.1, 0.2, 0.3].map((noise) => cpuOf(ms + noise));
const soFar = (base: Samples[], head: Samples[]) =>
  assess({ base: runOf(base), head: runOf(head, { thresholds: { 'js-calls': {} } }) }, { scenarios: 1 });

it('judges FPS when less CPU has excused more work', () => {
  const [base, head] = [
    [...work(1e5), ...cpu(500)],
    [...work(2e5), ...cpu(300)],
  ];
  expect(worthBeginning(soFar(base, head), 'live', runOf(head))).toBe(true);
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
