import { profileSamples, SAMPLE_INTERVAL_US } from '../../replay/profile.js';
import type { IterationOptions, Measured } from '../../target.js';
import type { ServedApp } from '../served-app.js';
import type { Tab } from '../tab.js';
import { pageMetrics, type PageMetrics } from './page-metrics.js';
import { ReplayDriver } from './replay-driver.js';

export async function cpuIteration(
  tab: Tab,
  app: ServedApp,
  { turn }: IterationOptions,
  pin: () => Promise<void>,
): Promise<Measured> {
  // Thread time leaves out the time that other processes had the core.
  await tab.cdp.send('Performance.enable', { timeDomain: 'threadTicks' });
  const readings: Promise<PageMetrics>[] = [];
  const driver = new ReplayDriver(tab, app, {
    async begin() {
      await pin();
      // Otherwise the garbage of start-up is collected during the steps of some replays and not of others.
      await tab.guard(tab.cdp.send('HeapProfiler.collectGarbage'));
      readings.push(Promise.resolve(await pageMetrics(tab)));
    },
    beforeFrame: turn,
    // A reading skips the page's queue of commands, so it need not be awaited before the next frame is ordered.
    afterFrame() {
      const reading = pageMetrics(tab);
      reading.catch(() => undefined);
      readings.push(reading);
      return Promise.resolve();
    },
  });
  const { marks } = await driver.replay(false);
  const spentMs = (await Promise.all(readings)).map(({ cpuMs }) => cpuMs);
  const frameCpuMs = spentMs
    .slice(1)
    .map((ms, frame) => Math.max(0, Math.round((ms - (spentMs[frame] ?? ms)) * 1000) / 1000));
  return { samples: { pass: 'cpu', frameCpuMs, workerMs: driver.workers.busyMs, marks }, caveats: driver.caveats() };
}

export async function profileIteration(tab: Tab, app: ServedApp, { turn }: IterationOptions): Promise<Measured> {
  const { cdp } = tab;
  await Promise.all([
    cdp.send('Profiler.enable'),
    cdp.send('Profiler.setSamplingInterval', { interval: SAMPLE_INTERVAL_US }),
  ]);
  const driver = new ReplayDriver(tab, app, {
    begin: async () => void (await tab.guard(cdp.send('Profiler.start'))),
    beforeFrame: turn,
  });
  await driver.replay(false);
  const { profile } = await tab.guard(cdp.send('Profiler.stop'));
  return { samples: profileSamples(profile, (await app.scripts.of(tab)).byUrl), caveats: [] };
}
