import { expect, it } from 'vitest';
import { liveAt, runOf } from '../../../test/support/runs.js';
import { judgeTrial, searchCapacity } from './capacity.js';

const search = (edge: number) =>
  searchCapacity(1000, 100_000, async (rate) => ({
    ticksPerSecond: rate,
    run: 'run',
    fps: 60,
    why: '',
    limit: rate > edge ? 'app' : undefined,
  }));

it.each([37, 900, 7000, 80_000])('closes in on an edge at %i ticks/s', async (edge) => {
  const { ticksPerSecond, limit } = await search(edge);
  expect(limit).toBe('app');
  expect(ticksPerSecond).toBeLessThanOrEqual(edge);
  expect(ticksPerSecond).toBeGreaterThanOrEqual(edge / 1.25);
});

it('says when every rate held, and when none did', async () => {
  expect(await search(Infinity)).toMatchObject({ ticksPerSecond: 100_000, limit: 'none' });
  expect(await search(0)).toMatchObject({ ticksPerSecond: null, limit: 'app' });
});

it.each([
  [undefined, { fps: 60, busyMs: 300, ticks: 1000, read: 1000 }],
  ['app', { fps: 40, busyMs: 980, ticks: 1000, read: 1000 }],
  ['app', { fps: 60, busyMs: 980, ticks: 1000, read: 500 }],
  ['feed', { fps: 60, busyMs: 300, ticks: 700, read: 700 }],
  ['machine', { fps: 40, busyMs: 300, ticks: 1000, read: 1000 }],
])('names the limit as %s for %o', (limit, { fps, busyMs, ticks, read }) => {
  const feed = { durationMs: 1000, ticks, flushes: ticks, messages: ticks };
  const samples = {
    ...liveAt(fps),
    feed,
    messagesAtMs: Array(read).fill(1),
  };
  const mainThreadMs = { script: busyMs, style: 0, layout: 0, paint: 0, gc: 0, other: 0 };
  const trace = { frames: [], longTasks: [], mainThreadMs };
  const traced = { pass: 'trace', refreshRateHz: 60, frameTimesMs: [500, 500], marks: [], trace } as const;
  expect(judgeTrial(runOf([samples, traced]), 1000, 55).limit).toBe(limit);
});
