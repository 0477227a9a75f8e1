import * as z from 'zod';
import { median } from '../../../../analyse/stats/describe.js';
import { FRAME_MS } from '../../../../core/run/replay-samples.js';
import { REPLAY_EPOCH_MS } from '../../replay/frame-hooks.js';
import type { ServedApp } from '../served-app.js';
import type { Tab } from '../tab.js';
import { pageMetrics } from './page-metrics.js';
import { drawCornerOnly } from './surface.js';

const WARM_UP_FRAMES = 30;
/** Some turns long, so that a stretch has its share of the slower frames that follow a wait. */
const STRETCH_FRAMES = 12;
const MAX_FRAMES = 150;

/** What a replayed frame costs the main thread of an empty page: our orders, and a browser frame with nothing to draw. */
export async function ownFrameMs(
  tab: Tab,
  app: ServedApp,
  turn: () => Promise<boolean>,
  pin: () => Promise<void>,
): Promise<number> {
  await Promise.all([
    tab.cdp.send('Performance.enable', { timeDomain: 'threadTicks' }),
    drawCornerOnly(tab, app.scenario),
    tab.installProbe('replay', { routes: app.routes, epochMs: REPLAY_EPOCH_MS, seed: 1, counting: false }),
  ]);
  await tab.load('data:text/html,');
  await pin();
  let frames = 0;
  const frame = async (): Promise<number> => {
    await tab.call(z.unknown(), 'frame', [{ timeMs: ++frames * FRAME_MS, events: [] }]);
    return (await pageMetrics(tab)).cpuMs;
  };

  let spentMs = 0;
  while (frames < WARM_UP_FRAMES) spentMs = await frame();
  const stretches: number[] = [];
  for (let wanted = true; wanted && frames < MAX_FRAMES;) {
    const fromMs = spentMs;
    for (let left = STRETCH_FRAMES; left > 0; left--) {
      wanted = await turn();
      spentMs = await frame();
    }
    stretches.push((spentMs - fromMs) / STRETCH_FRAMES);
  }
  return Math.round(median(stretches) * 1000) / 1000;
}
