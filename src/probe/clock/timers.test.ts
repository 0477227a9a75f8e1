import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Timers } from './timers.js';
import { VirtualClock } from './virtual-clock.js';

/** Runs a script on virtual timers until `untilMs`, and puts the real ones back. */
function replay(frameMs: number, untilMs: number, script: (clock: VirtualClock) => void) {
  const real = { setTimeout, setInterval, clearTimeout, clearInterval };
  const clock = new VirtualClock();
  const timers = new Timers(clock);
  try {
    timers.install();
    script(clock);
    while (clock.frameMs < untilMs) {
      clock.frameMs = Math.min(clock.frameMs + frameMs, untilMs);
      for (const task of timers.frameTasks()) task();
    }
  } finally {
    Object.assign(globalThis, real);
  }
}

const frameLengths = fc.integer({ min: 1, max: 50 });

it('keeps an interval on its beat until it clears itself, however long the frames and its callback take', () => {
  const beats = fc.integer({ min: 1, max: 10 });
  fc.assert(
    fc.property(frameLengths, fc.integer({ min: 4, max: 40 }), beats, fc.nat(5000), (frameMs, everyMs, last, reads) => {
      const firedAtMs: number[] = [];
      replay(frameMs, 500, (clock) => {
        const id = setInterval(() => {
          for (let read = 0; read < reads; read++) clock.read();
          if (firedAtMs.push(clock.taskMs) === last) clearInterval(id);
        }, everyMs);
      });
      expect(firedAtMs).toEqual(Array.from({ length: last }, (_, beat) => (beat + 1) * everyMs));
    }),
    { seed: 1 },
  );
});

it('runs an animation callback once, in the next frame, unless an earlier one cancels it', () => {
  const ran: string[] = [];
  replay(16, 64, () => {
    requestAnimationFrame((atMs) => {
      ran.push(`first ${atMs}`);
      cancelAnimationFrame(cancelled);
      requestAnimationFrame((nextMs) => ran.push(`next ${nextMs}`));
    });
    const cancelled = requestAnimationFrame(() => ran.push('cancelled'));
  });
  expect(ran).toEqual(['first 16', 'next 32']);
});

it('lets time pass under an endless chain of timeouts without delay, as a browser does', () => {
  const firedAtMs: number[] = [];
  replay(16, 12, (clock) => {
    const again = () => void setTimeout(() => firedAtMs.push(clock.taskMs) && again());
    again();
  });
  expect(firedAtMs).toEqual([0, 0, 0, 0, 0, 0, 4, 8, 12]);
});
