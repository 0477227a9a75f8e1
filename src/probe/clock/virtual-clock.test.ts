import fc from 'fast-check';
import { expect, it } from 'vitest';
import { VirtualClock } from './virtual-clock.js';

function drain(clock: VirtualClock, frameMs: number) {
  clock.frameMs = frameMs;
  for (let task = clock.takeDue(); task; task = clock.takeDue()) task.run();
}

it('runs tasks by time and then by order of scheduling, however time is cut into frames', () => {
  fc.assert(
    fc.property(fc.array(fc.nat(100)), fc.integer({ min: 1, max: 50 }), (times, frameMs) => {
      const clock = new VirtualClock();
      const ran: number[] = [];
      times.forEach((atMs, index) => clock.schedule(atMs, () => ran.push(index)));
      for (let nowMs = frameMs; nowMs < 100 + frameMs; nowMs += frameMs) drain(clock, nowMs);
      expect(ran).toEqual([...times.keys()].sort((a, b) => times[a]! - times[b]! || a - b));
    }),
    { seed: 1 },
  );
});

it('lets a busy-wait end, and never goes back after one', () => {
  const clock = new VirtualClock();
  const readings: number[] = [];
  clock.schedule(1, () => {
    for (const start = clock.read(); clock.read() - start < 100;);
  });
  clock.schedule(2, () => readings.push(clock.read(), clock.taskMs));
  drain(clock, 16);
  expect(readings[0]).toBeGreaterThan(101);
  expect(readings[1]).toBe(2);
});

it('does not run a cancelled task', () => {
  const clock = new VirtualClock();
  const ran: string[] = [];
  clock.schedule(1, () => ran.push('kept'));
  clock.cancel(clock.schedule(1, () => ran.push('cancelled')));
  drain(clock, 16);
  expect(ran).toEqual(['kept']);
});
