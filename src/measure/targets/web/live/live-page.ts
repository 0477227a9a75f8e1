import * as z from 'zod';
import { InvalidIteration } from '../../../../core/errors.js';
import type { Caveat } from '../../../../core/run/caveat.js';
import type { LiveSamples } from '../../../../core/run/live-samples.js';
import { PART_BINDING } from '../../../../probe/protocol.js';
import { liveFeed } from '../../feed/feed-window.js';
import { startPulse } from '../../feed/pulse.js';
import { tapeEpochMs } from '../../feed/source.js';
import type { IterationOptions } from '../../target.js';
import { RequestRouter, type PausedRequest } from '../request-router.js';
import type { ServedApp } from '../served-app.js';
import { restoreState } from '../state/restore-state.js';
import { PageReplaced, type Tab } from '../tab.js';
import { Workers, type WorkerSetup } from '../workers.js';
import { throttleCpu } from './calibration.js';
import { LiveDriver } from './live-driver.js';
import { joinRecordings, recordingSchema, type Recording } from './recording.js';

const socketsSchema = recordingSchema.pick({ messagesAtMs: true, connections: true, socketUrls: true });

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
    private readonly workers: Workers,
    private readonly driver: LiveDriver,
    readonly startupMs: number | undefined,
  ) {}

  static async open(tab: Tab, app: ServedApp): Promise<LivePage> {
    const { ready, setup, cpuThrottle, warmUpSeconds } = app.scenario;
    const { router, workers } = await prepareLive(tab, app);
    const verifyThrottle = await throttleCpu(tab, cpuThrottle);
    const driver = new LiveDriver(tab, app);
    await driver.launch();
    const startupMs = ready && setup.length === 0 ? driver.lastFoundAtMs : undefined;
    await verifyThrottle();
    await driver.wait(warmUpSeconds);
    return new LivePage(tab, app, router, workers, driver, startupMs);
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
    const parts: string[] = [];
    tab.cdp.on('Runtime.bindingCalled', ({ name, payload }) => void (name === PART_BINDING && parts.push(payload)));
    await tab.guard(tab.cdp.send('Runtime.addBinding', { name: PART_BINDING }));
    await tab.callInLaterPages('start');
    const start = await server.order({ type: 'restart' });
    await tab.call(z.unknown(), 'start');
    const pulse = startPulse(tab, server, start, report);
    const [ofPage, end] = await driver
      .runSteps()
      .then(() =>
        Promise.all([
          driver.acrossLoads(() => tab.call(recordingSchema.nullable(), 'stop')),
          server.order({ type: 'status' }),
        ]),
      )
      .finally(pulse.close);

    if (!ofPage) throw new PageReplaced();
    // One that ended before its first frame has no rate.
    const earlier = parts.flatMap((part) => recordingSchema.safeParse(JSON.parse(part)).data ?? []);
    const recording = await withWorkers(joinRecordings(earlier, ofPage), this.workers);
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

/** Gives the tab and its workers the live probe, a fresh feed, and its routes. */
export async function prepareLive(
  tab: Tab,
  app: ServedApp,
  prepareWorker: WorkerSetup['prepare'] = () => [],
): Promise<{ router: RequestRouter; workers: Workers }> {
  const [router, workers] = [new RequestRouter(app), new Workers(tab)];
  const release = (paused: PausedRequest): void => void router.release(paused);
  const recordedAtMs = tapeEpochMs(app.scenario);
  const dateShiftMs = recordedAtMs === undefined ? undefined : recordedAtMs - Date.now();
  const settings = { routes: app.routes, epochMs: 0, seed: 0, counting: false, dateShiftMs };
  await router.intercept(tab.cdp, release);
  await restoreState(tab, app);
  await tab.installProbe('live', settings);
  await workers.watch({
    probe: 'live-worker',
    settings: () => settings,
    prepare: (worker) => [
      ...prepareWorker(worker),
      ...(worker.type === 'worker' ? [] : [router.intercept(worker.cdp, release, worker.isService)]),
    ],
  });
  await app.server.order({ type: 'fresh', appOrigin: app.url.origin });
  return { router, workers };
}

/** Adds what the workers' sockets got during the steps to what the page's did. */
async function withWorkers(recording: Recording, workers: Workers): Promise<Recording> {
  const reports = await Promise.all(workers.running.map((worker) => worker.call(socketsSchema, 'report')));
  const theirs = reports.filter((report) => report !== undefined);
  const { startEpochMs, durationMs } = recording;
  const during = (atMs: number): boolean => atMs >= 0 && atMs <= durationMs;
  const messages = theirs.flatMap(({ messagesAtMs }) => messagesAtMs.map((atMs) => atMs - startEpochMs));
  const changes = theirs.flatMap(({ connections }) =>
    connections.map(({ atMs, open }) => ({ atMs: atMs - startEpochMs, open })),
  );
  return {
    ...recording,
    messagesAtMs: [...recording.messagesAtMs, ...messages.filter(during)].sort((a, b) => a - b),
    connections: [...recording.connections, ...changes.filter(({ atMs }) => during(atMs))].sort(
      (a, b) => a.atMs - b.atMs,
    ),
    socketUrls: [recording, ...theirs].flatMap(({ socketUrls }) => socketUrls),
  };
}

function requireFrames({ hidden, frameTimesMs }: Recording): void {
  if (hidden)
    throw new InvalidIteration(
      'The page was hidden during the steps, and a hidden page gets no frames. Keep the browser window in view.',
    );
  if (frameTimesMs.length < 2)
    throw new InvalidIteration('The page drew no frames during the steps. Make them last longer, with a wait step.');
}
