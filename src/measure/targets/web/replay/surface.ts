import type { Scenario } from '../../../../project/scenario/schema.js';
import type { Tab } from '../tab.js';

const CORNER = { width: 8, height: 8 };

/**
 * Has the browser draw only a corner of the page. The page keeps its viewport, and its main thread does the same work,
 * but no frame waits for other threads to rasterise pixels that nobody sees.
 */
export async function drawCornerOnly(tab: Tab, { viewport }: Scenario): Promise<void> {
  const metrics = { ...viewport, deviceScaleFactor: 1, mobile: false, dontSetVisibleSize: true };
  await tab.guard(tab.cdp.send('Emulation.setDeviceMetricsOverride', metrics));
  // The command is deprecated. A browser without it is only slower.
  await tab.guard(tab.cdp.send('Emulation.setVisibleSize', CORNER).catch(() => undefined));
}

export async function drawWholePage(tab: Tab, { viewport }: Scenario): Promise<void> {
  await tab.guard(tab.cdp.send('Emulation.setVisibleSize', viewport).catch(() => undefined));
}
