import { expect, it } from 'vitest';
import { seededRandom } from '../../server/random.js';
import { countOf, normal } from '../../test/support/runs.js';
import { cpuWithPauses, NOISES, simulateGate, steadyCounts, type Makers } from '../../test/support/simulated-gate.js';

async function gates(count: number, makers: (random: () => number) => Makers, thresholds = {}) {
  const random = seededRandom(1);
  const results = [];
  while (results.length < count) results.push(await simulateGate(makers(random), thresholds));
  return results;
}
const failed = (results: { verdict: string }[]) => results.filter(({ verdict }) => verdict === 'regressed').length;

it('does not take a count of two values for exact because two replays agree', async () => {
  expect(failed(await gates(600, NOISES['a count of two values']))).toBeLessThanOrEqual(6);
});

it('catches a cost that is made of pauses in other frames each time', async () => {
  const results = await gates(40, (random) => ({
    count: steadyCounts,
    cpu: (side) => cpuWithPauses(random, side === 'head' ? 2 : 0),
  }));
  expect(failed(results)).toBe(40);
  for (const { metrics } of results) expect(metrics['cpu-time']!.change).toBeGreaterThan(0.12);
});

it('gives intervals that cover nothing when such pauses come on both sides', async () => {
  const results = await gates(300, (random) => ({ cpu: () => cpuWithPauses(random, 2) }));
  expect(
    results.filter(({ firstInterval }) => firstInterval!.low <= 0 && firstInterval!.high >= 0).length,
  ).toBeGreaterThan(276);
  expect(failed(results)).toBeLessThanOrEqual(3);
});

it('fails a count that has nearly tripled, though it is noisy', async () => {
  const noisy = (random: () => number): Makers => ({
    count: (side) => countOf({ work: Math.round((side === 'head' ? 2.89e6 : 1e6) * (1 + 0.2 * normal(random))) }),
  });
  expect(failed(await gates(40, noisy))).toBe(40);
  expect(failed(await gates(40, noisy, { 'js-calls': {}, 'estimated-cpu': false }))).toBe(40);
});
