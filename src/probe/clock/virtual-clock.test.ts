import fc from 'fast-check';
import { expect, it } from 'vitest';
import { VirtualClock } from './virtual-clock.js';

const frameLengths = fc.integer({ min: 1, max: 50 });

function drain(clock: VirtualClock, frameMs: number) {
  clock.frameMs = frameMs;
  for (let task = clock.takeDue(); task; task = clock.takeDue()) task.run();
}

it('runs tasks by time and then by order of scheduling, however time is cut into frames', () => {
  fc.assert(
    fc.property(fc.array(fc.nat(100)), frameLengths, (times, frameMs) => {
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

/** A task that, when it runs, reads the clock, may schedule another after a delay, and may cancel one of the first. */
interface Step {
  atMs: number;
  reads: number;
  thenAfterMs: number | null;
  cancels: number | null;
}

const scripts = fc.array<Step>(
  fc.record({
    atMs: fc.nat(100),
    reads: fc.nat(3000),
    thenAfterMs: fc.option(fc.nat(50)),
    cancels: fc.option(fc.nat(9)),
  }),
  { minLength: 1 },
);

function play(script: Step[], frameMs: number) {
  const clock = new VirtualClock();
  const log: { task: string; dueMs: number; readMs: number }[] = [];
  const note = (task: string, dueMs: number) => log.push({ task, dueMs, readMs: clock.read() });
  const cancelledInTime = new Set<string>();
  const ids = script.map(({ atMs, reads, thenAfterMs, cancels }, index) =>
    clock.schedule(atMs, () => {
      note(String(index), atMs);
      for (let read = 0; read < reads; read++) clock.read();
      if (thenAfterMs !== null) clock.schedule(clock.taskMs + thenAfterMs, () => note('later', atMs + thenAfterMs));
      if (cancels === null) return;
      clock.cancel(ids[cancels]);
      if (!log.some(({ task }) => task === String(cancels))) cancelledInTime.add(String(cancels));
    }),
  );
  for (let nowMs = frameMs; nowMs < 150 + frameMs; nowMs += frameMs) drain(clock, nowMs);
  return { log, cancelledInTime };
}

it('never goes back or runs a task early, and plays the same for any length of frame', () => {
  fc.assert(
    fc.property(scripts, frameLengths, (script, frameMs) => {
      const { log } = play(script, frameMs);
      log.forEach(({ dueMs, readMs }, index) => {
        expect(readMs).toBeGreaterThan(Math.max(dueMs, log[index - 1]?.readMs ?? 0));
        expect(dueMs).toBeGreaterThanOrEqual(log[index - 1]?.dueMs ?? 0);
      });
      expect(log).toEqual(play(script, 150).log);
    }),
    { seed: 1 },
  );
});

it('runs each task once, unless it was cancelled before its turn', () => {
  fc.assert(
    fc.property(scripts, frameLengths, (script, frameMs) => {
      const { log, cancelledInTime } = play(script, frameMs);
      const ran = log.map(({ task }) => task).filter((task) => task !== 'later');
      const kept = script.map((_, index) => String(index)).filter((task) => !cancelledInTime.has(task));
      expect(ran.sort()).toEqual(kept.sort());
    }),
    { seed: 1 },
  );
});
