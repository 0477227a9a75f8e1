import { expect, it } from 'vitest';
import { countedReplay, requestOf, timedReplay, type Costs } from '../../../test/support/timelines.js';
import { experienceOf } from './experience.js';
import { downloadMs } from './network.js';

const contentOf = (costs: Costs) => experienceOf(timedReplay(costs))!.steps.get(0)!.content!;

it('gives files that are asked for together one round trip, and all of them the bandwidth', () => {
  const file = (round: number) => requestOf({ kind: 'script', bytes: 125_000, round });
  expect([downloadMs([file(0), file(0)]), downloadMs([file(0), file(1)])]).toEqual([240, 280]);
});

it('adds a real server’s time and a round trip, which a replay’s clock skips', () => {
  const { ms, parts } = contentOf({ steps: [{ responseMs: 10, frames: 1, requests: [{ serverMs: 1200 }] }] });
  expect([ms, parts.network]).toEqual([1250, 1240]);
});

it('counts a tape’s time once, and parallel answers as one', () => {
  const requests = [{ tapedMs: 300 }, { tapedMs: 300 }];
  expect(contentOf({ steps: [{ responseMs: 0, frames: 18, requests }] }).ms).toBeCloseTo(300);
});

it('leaves out an answer that comes after the content', () => {
  expect(contentOf({ steps: [{ frames: 2, requests: [{ tapedMs: 900, bytes: 1e6 }] }] }).ms).toBeLessThan(40);
});

it('is not lengthened by a feed whose work fits into the frames', () => {
  const [idle, busy] = [0, 10].map((frameMs) => contentOf({ frameMs, steps: [{ frames: 60 }] }).ms);
  expect(busy! - idle!).toBeCloseTo(10);
});

it('has an input wait for a task that is still running, and a busy-wait last as long as it would', () => {
  const replay = timedReplay({ steps: [{ responseMs: 5 }] });
  Object.assign(replay.timeline![1]!, { overrunMs: 80 });
  Object.assign(replay.timeline![2]!, { spunMs: 200 });
  expect(experienceOf(replay)!.steps.get(0)!.response!.ms).toBe(285);
});

it('charges a counted busy-wait to its own step alone', () => {
  const costs = { steps: [{ responseMs: 20 }, { responseMs: 20 }] };
  const replay = countedReplay(costs);
  const { place } = replay.functions[0]!;
  const spinner = { ...place, name: 'spin', line: place.line + 1 };
  replay.builtIns = [{ kind: 'clock-read', api: 'Date.now', place: spinner, amount: 200 * 1024 }];
  replay.timeline!.findLast(({ kind }) => kind === 'input')!.spunMs = 200;
  const [first, second] = [0, 1].map((step) => experienceOf(replay)!.steps.get(step)!.response!.ms);
  expect(first).toBeLessThan(40);
  expect(second).toBeGreaterThan(200);
});
