import { sum } from '../../../../analyse/stats/describe.js';
import { profileSamples, SAMPLE_INTERVAL_US } from '../../replay/profile.js';
import { timedSpans, type TickTime } from '../../replay/span-costs.js';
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
  const afterTicks: Promise<PageMetrics>[] = [];
  /** By page, where its own count ended. */
  const leftMs = new Map<number, number>();
  let afterFrame: Promise<PageMetrics> | undefined;
  const driver = new ReplayDriver(tab, app, {
    async afterTick(endsSpan) {
      const reading = afterFrame ?? pageMetrics(tab);
      afterTicks.push(reading);
      afterFrame = undefined;
      // An input comes by another way than commands do, and might overtake it.
      if (endsSpan) await reading;
      else reading.catch(() => undefined);
    },
    async begin() {
      await pin();
      // Otherwise the garbage of start-up is collected during the steps of some replays and not of others.
      await tab.guard(tab.cdp.send('HeapProfiler.collectGarbage'));
      readings.push(Promise.resolve(await pageMetrics(tab)));
    },
    beforeLeaving: async () => void leftMs.set(tab.documents, (await pageMetrics(tab)).cpuMs),
    beforeFrame: turn,
    // A reading skips the page's queue of commands, so it need not be awaited before the next frame is ordered.
    afterFrame() {
      afterFrame = pageMetrics(tab);
      afterFrame.catch(() => undefined);
      readings.push(afterFrame);
      return Promise.resolve();
    },
  });
  const { marks } = await driver.replay(false);
  const spentMs = (await Promise.all(readings)).map(
    ({ cpuMs, page }) => cpuMs + sum([...leftMs].flatMap(([each, ms]) => (each < page ? [ms] : []))),
  );
  const frameCpuMs = spentMs
    .slice(1)
    .map((ms, frame) => Math.max(0, Math.round((ms - (spentMs[frame] ?? ms)) * 1000) / 1000));
  const timeline = timedSpans(driver.timeline, timesBetween(await Promise.all(afterTicks)));
  return {
    samples: { pass: 'cpu', frameCpuMs, workerMs: driver.workers.busyMs, marks, timeline },
    caveats: driver.caveats(),
  };
}

function timesBetween(readings: PageMetrics[]): TickTime[] {
  return readings.map(({ cpuMs, layoutMs, page }, index) => {
    const before = readings[index - 1]?.page === page ? readings[index - 1] : undefined;
    const renderingMs = Math.max(0, layoutMs - (before?.layoutMs ?? 0));
    return { scriptMs: Math.max(0, cpuMs - (before?.cpuMs ?? 0) - renderingMs), renderingMs };
  });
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
