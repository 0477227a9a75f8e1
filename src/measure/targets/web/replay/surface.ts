import type { Spot } from '../../../../probe/spots.js';
import type { Scenario } from '../../../../project/scenario/schema.js';
import type { Tab } from '../tab.js';

export type Size = Scenario['viewport'];

export const CORNER: Size = { width: 8, height: 8 };

/**
 * Has the browser draw only a corner of the page. The page keeps its viewport, and its main thread does the same work,
 * but no frame waits for other threads to rasterise pixels that nobody sees.
 */
export async function drawCornerOnly(tab: Tab, { viewport }: Scenario): Promise<void> {
  const metrics = { ...viewport, deviceScaleFactor: 1, mobile: false, dontSetVisibleSize: true };
  await tab.guard(tab.cdp.send('Emulation.setDeviceMetricsOverride', metrics));
  await drawOnly(tab, CORNER);
}

export async function drawOnly(tab: Tab, size: Size): Promise<void> {
  // The command is deprecated. A browser without it is only slower.
  await tab.guard(tab.cdp.send('Emulation.setVisibleSize', size).catch(() => undefined));
}

/** The size itself, where it does already. */
export function sizeThatHolds(size: Size, { x, y }: Spot): Size {
  if (x < size.width && y < size.height) return size;
  return { width: Math.max(size.width, Math.ceil(x) + 1), height: Math.max(size.height, Math.ceil(y) + 1) };
}
