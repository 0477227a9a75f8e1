import * as z from 'zod';
import { InvalidIteration } from '../../../errors.js';
import type { Caveat } from '../../../run/caveat.js';
import { liveSamplesSchema, type LiveSamples } from '../../../run/live-samples.js';
import { liveFeed } from '../../feed/feed-window.js';
import { startPulse } from '../../feed/pulse.js';
import { createSource } from '../../feed/source.js';
import { reactPresenceSchema } from '../../replay/components.js';
import type { IterationOptions } from '../../target.js';
import { RequestRouter, setCookies } from '../requests.js';
import type { ServedApp } from '../served-app.js';
import { PageReplaced, type Tab } from '../tab.js';
import { throttleCpu } from './calibration.js';
import { LiveDriver } from './live-driver.js';

const recordingSchema = liveSamplesSchema
  .pick({ durationMs: true, fps: true, frameTimesMs: true, marks: true, messagesAtMs: true, connections: true })
  .extend({
    commitsAtMs: z.array(z.number()),
    renders: z.array(z.number()),
    textChanges: z.array(z.tuple([z.number(), z.string(), z.string()])),
    socketUrls: z.array(z.string()),
    hidden: z.boolean(),
    react: reactPresenceSchema,
  });
type Recording = z.infer<typeof recordingSchema>;

interface Recorded {
  recording: Recording;
  feed: LiveSamples['feed'];
  /** When the feed began again from its first tick. */
  feedEpochMs: number;
  caveats: Caveat[];
}

/** An app that has loaded and warmed up in real time, on a real socket. */
export class LivePage {
  private constructor(
    private readonly tab: Tab,
    private readonly app: ServedApp,
    private readonly router: RequestRouter,
    private readonly driver: LiveDriver,
    readonly startupMs: number | undefined,
  ) {}

  static async open(tab: Tab, app: ServedApp): Promise<LivePage> {
    const { ready, setup, cpuThrottle, warmUpSeconds } = app.scenario;
    const router = await prepareLive(tab, app);
    const verifyThrottle = await throttleCpu(tab, cpuThrottle);
    const driver = new LiveDriver(tab, app);
    await driver.launch();
    const startupMs = ready && setup.length === 0 ? driver.lastFoundAtMs : undefined;
    await verifyThrottle();
    await driver.wait(warmUpSeconds);
    return new LivePage(tab, app, router, driver, startupMs);
  }

  async heapAfterCollection(): Promise<number> {
    const { tab } = this;
    await tab.guard(tab.cdp.send('HeapProfiler.collectGarbage'));
    return (await tab.guard(tab.cdp.send('Runtime.getHeapUsage'))).usedSize;
  }

  /** Runs the steps under the probe. It throws `InvalidIteration` when what it saw cannot be trusted. */
  async record(report: IterationOptions['pulse']): Promise<Recorded> {
    const { tab, driver } = this;
    const { scenario, server } = this.app;
    const start = await server.order({ type: 'restart' });
    await tab.call(z.unknown(), 'start');
    const pulse = startPulse(tab, server, start, report);
    const [recording, end] = await driver
      .runSteps()
      .then(() => Promise.all([tab.call(recordingSchema.nullable(), 'stop'), server.order({ type: 'status' })]))
      .finally(pulse.close);

    if (!recording) throw new PageReplaced();
    tab.requireNoErrors();
    requireFrames(recording);
    const maxLagMs = Math.max(end.maxLagMs, pulse.maxLagMs);
    const { feed, caveats } = liveFeed(scenario, recording, start, { ...end, maxLagMs });
    return {
      recording,
      feed,
      feedEpochMs: start.epochMs,
      caveats: [...caveats, ...driver.steps.caveats, ...this.router.caveats()],
    };
  }
}

/** Gives the tab the live probe, a fresh feed, and its routes. */
export async function prepareLive(tab: Tab, app: ServedApp): Promise<RequestRouter> {
  const { scenario, url } = app;
  const tape = scenario.tape && createSource(scenario, url.origin, Date.now());
  const router = new RequestRouter(tab, app, tape?.respond);
  const patterns = RequestRouter.patterns(app).map((urlPattern) => ({ urlPattern }));
  tab.cdp.on('Fetch.requestPaused', (paused) => void router.release(paused));
  if (patterns.length > 0) await tab.cdp.send('Fetch.enable', { patterns });
  await setCookies(tab, app);
  await tab.installProbe('live', { routes: app.routes, epochMs: 0, seed: 0, counting: false });
  await app.server.order({ type: 'fresh', appOrigin: url.origin });
  return router;
}

function requireFrames({ hidden, frameTimesMs }: Recording): void {
  if (hidden)
    throw new InvalidIteration(
      'The page was hidden during the steps, and a hidden page gets no frames. Keep the browser window in view.',
    );
  if (frameTimesMs.length < 2)
    throw new InvalidIteration('The page drew no frames during the steps. Make them last longer, with a wait step.');
}
