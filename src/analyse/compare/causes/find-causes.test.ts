import { expect, it } from 'vitest';
import { countOf, cpuOf, runOf } from '../../../../test/support/runs.js';
import { estimateMs } from '../../cost/estimate.js';
import { assess } from '../../verdict/assess.js';
import { needsProfile } from './find-causes.js';

/** Five functions grow alike, so that no one of them explains much. CPU grows by so many times what they are priced at. */
function asksForProfile(timesTheEstimate: number) {
  const counts = [1e6, 2e6].map((calls) => countOf(Object.fromEntries([...'abcde'].map((name) => [name, calls]))));
  const [before, after] = counts.map(estimateMs);
  const [base, head] = [before, before + timesTheEstimate * (after - before)].map((cpuMs, side) =>
    runOf([counts[side], counts[side], ...[0, 1, 2, 3].map(() => cpuOf(cpuMs))]),
  );
  const assessment = assess({ base, head }, { scenarios: 1 });
  expect(assessment.metrics['cpu-time'].verdict).toBe('regressed');
  return needsProfile({ base, head }, assessment);
}

it('asks for a profile only where the causes would listen to it', () => {
  expect(asksForProfile(1.5)).toBe(false);
  expect(asksForProfile(3)).toBe(true);
});
