import * as z from 'zod';
import { median } from '../../../../analyse/stats/describe.js';
import { InvalidIteration } from '../../../../core/errors.js';
import type { Tab } from '../tab.js';

const FRAME_STAMPS = `(async () => {
  const stamps = [];
  while (stamps.length < 13) stamps.push(await new Promise(requestAnimationFrame));
  return stamps;
})()`;

const SPINS = `Array.from({ length: 7 }, () => {
  const start = performance.now();
  let value = 1;
  for (let index = 0; index < 3e6; index++) value = (Math.imul(value, 31) + index) | 0;
  return performance.now() - start + (value & 0);
})`;

/** Call it on an empty page, which misses no frame. */
export async function measureRefreshRateHz(tab: Tab): Promise<number> {
  const stamps = await tab.evaluate(z.array(z.number()), FRAME_STAMPS);
  const gaps = stamps.slice(1).map((stamp, index) => stamp - (stamps[index] ?? stamp));
  const typical = median(gaps);
  // Stamps are rounded to a tenth of a millisecond, which the mean of the ordinary gaps evens out.
  const ordinary = gaps.filter((gap) => Math.abs(gap - typical) <= typical / 4);
  return Math.round((1000 * ordinary.length) / ordinary.reduce((total, gap) => total + gap, 0) || 1000 / typical);
}

/** Slows the page's CPU. Throttling can fail silently, so the function it returns checks, once the app has loaded. */
export async function throttleCpu(tab: Tab, rate: number): Promise<() => Promise<void>> {
  if (rate === 1) return () => Promise.resolve();
  const spin = (): Promise<number[]> => tab.evaluate(z.array(z.number()), SPINS);
  const fullSpeedMs = Math.min(...(await spin()));
  await tab.cdp.send('Emulation.setCPUThrottlingRate', { rate });
  return async () => {
    const slowdown = median(await spin()) / fullSpeedMs;
    if (slowdown < 1 + (rate - 1) / 2) {
      throw new InvalidIteration(
        `CPU throttling did not take effect: ${rate}× was asked for and ${slowdown.toFixed(1)}× measured. Remove cpuThrottle, or try another browser.`,
      );
    }
  };
}
