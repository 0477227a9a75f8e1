import { gzipSync } from 'node:zlib';
import { z } from 'zod';
import { feedSettingsSchema } from '../../../../server/feed-settings.js';
import { InvalidIteration } from '../../../errors.js';
import { liveSamplesSchema, type LiveSamples } from '../../../run/live-samples.js';
import type { Scope } from '../../../system/scope.js';
import { traceSchema } from '../../../trace/events.js';
import { summariseTrace, TRACE_CATEGORIES } from '../../../trace/summarise-trace.js';
import { feedWindow, requireTicks } from '../../feed/feed-window.js';
import { createSource } from '../../feed/source.js';
import { tickToPaintDelays, type TextChange } from '../../feed/tick-to-paint.js';
import { buildCaveats } from '../../replay/build-caveats.js';
import { reactPresenceSchema } from '../../replay/components.js';
import type { IterationOptions, Measured } from '../../target.js';
import { RequestRouter, setCookies } from '../requests.js';
import { componentPlaces } from '../scripts.js';
import type { ServedApp } from '../served-app.js';
import { PageReplaced, type Tab } from '../tab.js';
import { throttleCpu } from './calibration.js';
import { LiveDriver } from './live-driver.js';
import { startPulse } from './pulse.js';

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

/** One iteration of the live pass: real time, a real socket, and a trace. */
export async function liveIteration(
  tab: Tab,
  app: ServedApp,
  refreshRateHz: number,
  options: IterationOptions,
  scope: Scope,
): Promise<Measured> {
  const { scenario, server } = app;
  const router = await prepareLive(tab, app);
  const verifyThrottle = await throttleCpu(tab, scenario.cpuThrottle);
  const driver = new LiveDriver(tab, app);
  await driver.launch();
  const startupMs = scenario.ready && scenario.setup.length === 0 ? driver.lastFoundAtMs : undefined;
  await verifyThrottle();
  await driver.wait(scenario.warmUpSeconds);

  const heapBefore = await heapAfterCollection(tab);
  const stopTrace = options.trace === false ? undefined : await startTrace(tab, scope);
  const start = await server.order({ type: 'restart' });
  await tab.call(z.unknown(), 'start');
  const pulse = scope.own(startPulse(tab, server, start, options.pulse));
  await driver.runSteps();
  const [recording, end] = await Promise.all([
    tab.call(recordingSchema.nullable(), 'stop'),
    server.order({ type: 'status' }),
  ]);
  pulse.close();
  const trace = await stopTrace?.();

  if (!recording) throw new PageReplaced();
  const { commitsAtMs, renders, textChanges, socketUrls, hidden, react, ...recorded } = recording;
  tab.requireNoErrors();
  if (hidden)
    throw new InvalidIteration(
      'The page was hidden during the steps, and a hidden page gets no frames. Keep the browser window in view.',
    );
  if (recorded.frameTimesMs.length < 2)
    throw new InvalidIteration('The page drew no frames during the steps. Make them last longer, with a wait step.');
  requireTicks(
    scenario,
    Math.min(recorded.messagesAtMs.length, end.messages - start.messages),
    socketUrls,
    recorded.durationMs,
  );

  const places = await componentPlaces(tab, await app.scripts.of(tab));
  await tab.call(z.unknown(), 'release');
  await tab.guard(tab.cdp.send('Debugger.disable'));
  const heapBytes = { before: heapBefore, after: await heapAfterCollection(tab) };
  await tab.close();

  const { feed, caveats } = feedWindow(start, { ...end, maxLagMs: Math.max(end.maxLagMs, pulse.maxLagMs) });
  const changes = textChanges.map(([epochMs, before, after]): TextChange => [epochMs - start.epochMs, before, after]);
  const samples: LiveSamples = {
    pass: 'live',
    ...recorded,
    refreshRateHz,
    startupMs,
    heapBytes,
    feed,
    tickToPaintMs:
      feed && !scenario.tape ? tickToPaintDelays(scenario.feed ?? feedSettingsSchema.parse({}), changes) : [],
    react: react.found
      ? { commitsAtMs, components: places.map((place, index) => ({ place, renders: renders[index] ?? 0 })) }
      : undefined,
    trace: trace && summariseTrace(traceSchema.parse(JSON.parse(Buffer.from(trace).toString()))),
  };
  return {
    samples,
    trace: trace && gzipSync(trace, { level: 3 }),
    caveats: [...caveats, ...driver.steps.caveats, ...router.caveats(), ...buildCaveats(react, places)],
  };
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

async function heapAfterCollection(tab: Tab): Promise<number> {
  await tab.guard(tab.cdp.send('HeapProfiler.collectGarbage'));
  return (await tab.guard(tab.cdp.send('Runtime.getHeapUsage'))).usedSize;
}

/** Gives the function that ends the trace. A browser takes one at a time, so a failed iteration must still end its own. */
async function startTrace(tab: Tab, scope: Scope): Promise<() => Promise<Uint8Array | undefined>> {
  await tab.guard(tab.page.tracing.start({ categories: TRACE_CATEGORIES }));
  let ending: Promise<Uint8Array | undefined> | undefined;
  const stop = (): Promise<Uint8Array | undefined> => (ending ??= tab.guard(tab.page.tracing.stop(), 30));
  scope.own({ close: async () => void (await stop()) });
  return stop;
}
