import { expect, it } from 'vitest';
import { seededRandom } from '../../server/random.js';
import { countOf, cpuOf, liveAt, normal } from '../../test/support/runs.js';
import {
  cpuWithPauses,
  HARMLESS_EDITS,
  NOISES,
  simulateGate,
  steadyCounts,
  type Makers,
} from '../../test/support/simulated-gate.js';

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

const inTurn = (values: number[]) => () => values.push(values[0]!) && values.shift()!;

function gateOf({ work = 1, cpuMs = [40], fps = [60], baseFps = 60 }, thresholds = {}, isAdaptive = true) {
  const [nextCpu, nextFps] = [inTurn(cpuMs), inTurn(fps)];
  const makers: Makers = {
    count: (side) => countOf({ work: 3e6 * (side === 'head' ? work : 1) }),
    cpu: (side) => cpuOf(side === 'head' ? nextCpu() : 40),
    live: (side) => liveAt(side === 'head' ? nextFps() : baseFps),
  };
  return simulateGate(makers, thresholds, isAdaptive);
}

it.each([
  ['both at the refresh rate', { fps: [59] }, 'unchanged', 1],
  ['a hiccup', { fps: [56, 60] }, 'unchanged', 2],
  ['frames that only painting loses', { fps: [40, 41, 40.5] }, 'regressed', 3],
  ['frames that the head wins back', { baseFps: 40 }, 'improved', 3],
  ['both below the refresh rate', { baseFps: 50, fps: [50, 48, 51] }, 'unchanged', 3],
])('makes as many live pairs as it takes: %s', async (_, sides, verdict, iterations) => {
  const gate = await gateOf(sides);
  expect([gate.verdict, gate.metrics['js-fps']!.iterations]).toEqual([verdict, iterations]);
});

it('makes no live pair once it has failed, unless users may feel it or it was asked for', async () => {
  const costlier = { work: 1.5, cpuMs: [60, 60.5] };
  expect(await gateOf(costlier)).toMatchObject({ verdict: 'regressed', skipped: ['live'] });
  expect((await gateOf({ ...costlier, cpuMs: [120, 121] })).metrics['js-fps']!.iterations).toBe(1);
  expect((await gateOf(costlier, {}, false)).metrics['js-fps']!.iterations).toBe(1);
  expect((await gateOf(costlier, { 'commit-rate': {} })).metrics['js-fps']!.iterations).toBe(3);
});

it('lets two pairs bear a large estimate out, and never overrule it', async () => {
  expect((await gateOf({ work: 1.5, cpuMs: [60, 60.5] })).metrics['cpu-time']).toMatchObject({
    iterations: 2,
  });
  expect((await gateOf({ work: 1.5, cpuMs: [60, 60.5] })).checks).toContainEqual(
    expect.objectContaining({ id: 'cpu-time', status: 'fail', rule: 'confirmed' }),
  );
  expect((await gateOf({ work: 1.5 })).metrics['cpu-time']).toMatchObject({ verdict: 'unchanged', iterations: 4 });
});

it('goes on after an early look until a gain can be called one', async () => {
  expect((await gateOf({ cpuMs: [25, 25.5] })).verdict).toBe('improved');
});

it('judges FPS when less CPU has excused a count that the scenario gates', async () => {
  const { checks, metrics } = await gateOf({ work: 2, cpuMs: [20, 20.2], fps: [55, 60, 56, 57] }, { 'js-calls': {} });
  expect(checks).toContainEqual(expect.objectContaining({ id: 'js-calls', status: 'pass', rule: 'less-cpu' }));
  expect(metrics['js-fps']!.iterations).toBeGreaterThan(1);
});

it.each([
  [59, 1],
  [45, 3],
])('after one pair of 60 and %i FPS in a failed gate, makes %i in all', async (fps, pairs) => {
  const { metrics } = await gateOf({ work: 1.5, cpuMs: [120, 121], fps: [fps] });
  expect(metrics['js-fps']!.iterations).toBe(pairs);
});

it.each(Object.entries(HARMLESS_EDITS))('fails at most 1% of harmless edits under %s', async (name, edit) => {
  const count = name.includes('steps') ? 100 : 400;
  expect(failed(await gates(count, edit))).toBeLessThanOrEqual(count / 100);
});
