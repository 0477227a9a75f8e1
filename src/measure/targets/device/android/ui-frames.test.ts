import { afterEach, expect, it, vi } from 'vitest';
import { isJanky } from '../../../../analyse/readers/gfxinfo/read-gfxinfo.js';
import { pollUiFrames } from './ui-frames.js';

afterEach(() => vi.useRealTimers());

it('dumps seldom, and leaves out the frames that a dump held up and no others', async () => {
  vi.useFakeTimers();
  const [startMs, periodMs, dumps] = [performance.now(), 16, [] as number[]];
  const uptimeMs = () => 1000 + Math.round(performance.now() - startMs);
  const poll = await pollUiFrames(async (argument) => {
    if (argument === 'reset') return '';
    const rows = Array.from({ length: Math.floor((uptimeMs() - 1000) / periodMs) }, (_, index) => {
      const vsync = 1000 + index * periodMs;
      const isSlow = index === 70 || dumps.some((at) => vsync >= at && vsync < at + 30);
      return `0,${[vsync, periodMs, vsync + (isSlow ? 40 : 4)].map((ms) => `${ms}000000`).join()},`;
    });
    const dump = [
      `Uptime: ${uptimeMs()} Realtime: 9`,
      'Flags,IntendedVsync,FrameInterval,FrameCompleted,',
      ...rows.slice(-120),
    ];
    dumps.push(uptimeMs());
    await new Promise((resolve) => setTimeout(resolve, 40));
    return dump.join('\n');
  });
  await vi.advanceTimersByTimeAsync(6000);
  const finishing = poll.finish();
  await vi.advanceTimersByTimeAsync(100);
  const { frames } = await finishing;
  expect(frames.filter((frame) => isJanky(frame, 60)).map(({ vsyncMs }) => vsyncMs)).toEqual([70 * periodMs]);
  expect(frames.length).toBeGreaterThan(0.95 * 375);
  expect(dumps.length).toBeLessThan(8);
});
