import * as z from 'zod';
import { InvalidIteration, MeasureError } from '../../../core/errors.js';
import type { Caveat } from '../../../core/run/caveat.js';
import { liveSamplesSchema, type LiveSamples } from '../../../core/run/live-samples.js';
import type { Scope } from '../../../core/system/scope.js';
import { liveFeed } from '../feed/feed-window.js';
import { startPulse } from '../feed/pulse.js';
import { buildCaveats } from '../replay/build-caveats.js';
import type { IterationOptions, Measured } from '../target.js';
import { Hangup, Refusal } from './calls.js';
import { install, launch, type Installed } from './launch.js';
import type { StagedApp } from './staged-app.js';

const recordingSchema = liveSamplesSchema
  .pick({ durationMs: true, fps: true, frameTimesMs: true, marks: true, messagesAtMs: true, connections: true })
  .extend({
    commitsAtMs: z.array(z.number()),
    renders: z.array(z.tuple([z.string(), z.number()])),
    socketUrls: z.array(z.string()),
    sawReact: z.boolean(),
  });

/** How Detox words an app that died under it. */
const CRASHED = /Failed to run application|app has crashed|unexpectedly disconnected|PID still not available/;

/** One iteration of the live pass on a device: a fresh install, a launch and the steps. */
export async function deviceIteration(app: StagedApp, options: IterationOptions, scope: Scope): Promise<Measured> {
  const installed = await install(app, scope);
  const crashLog = await app.device.watchCrashes();
  try {
    return await measure(app, installed, options, scope);
  } catch (error) {
    const toldByDetox = error instanceof Refusal && CRASHED.test(error.message);
    if (!toldByDetox && !(error instanceof Hangup)) throw error;
    const details = toldByDetox ? `\n${error.message}` : '';
    throw new MeasureError(
      `${installed.bundleId} crashed or was closed, so nothing was measured. ${await crashLog()}${details}`,
    );
  }
}

async function measure(
  app: StagedApp,
  installed: Installed,
  options: IterationOptions,
  scope: Scope,
): Promise<Measured> {
  const { scenario, server, device } = app;
  const { agent, bundleId } = installed;
  const debuggable = await device.isDebuggable(bundleId);
  const { driver, steps, development, startupMs } = await launch(app, installed);
  await driver.wait(scenario.warmUpSeconds);

  const watch = scope.own(await device.watchSteps(bundleId));
  const start = await server.order({ type: 'restart' });
  await agent.call(z.unknown(), 'start');
  const pulse = scope.own(startPulse(agent, server, start, options.pulse));
  await steps.run(scenario.steps);
  const [recording, end] = await Promise.all([agent.call(recordingSchema, 'stop'), server.order({ type: 'status' })]);
  pulse.close();
  const readings = await watch.finish();

  const { commitsAtMs, renders, socketUrls, sawReact, ...recorded } = recording;
  if (recorded.frameTimesMs.length < 2)
    throw new InvalidIteration('The app drew no frames during the steps. Make them last longer, with a wait step.');
  const maxLagMs = Math.max(end.maxLagMs, pulse.maxLagMs);
  const { feed, caveats } = liveFeed(scenario, { ...recorded, socketUrls }, start, { ...end, maxLagMs });
  const samples: LiveSamples = {
    pass: 'live',
    ...recorded,
    ...readings.samples,
    startupMs,
    feed,
    tickToPaintMs: [],
    react: sawReact ? { commitsAtMs, components: componentsOf(renders) } : undefined,
  };
  return {
    samples,
    caveats: [
      ...deviceCaveats(app, debuggable || development),
      ...buildCaveats({ found: sawReact, development: false }, []),
      ...readings.caveats,
      ...caveats,
      ...steps.caveats,
    ],
  };
}

/** Hermes tells a function's name and not its position, so components that share a name count as one. */
function componentsOf(renders: [string, number][]): NonNullable<LiveSamples['react']>['components'] {
  const totals = new Map<string, number>();
  for (const [name, count] of renders) totals.set(name, (totals.get(name) ?? 0) + count);
  return [...totals].map(([name, count]) => ({
    place: { name, file: 'bundle', line: 0, origin: 'unmapped' },
    renders: count,
  }));
}

function deviceCaveats({ device, scenario }: StagedApp, debugBuild: boolean): Caveat[] {
  const caveats: (Caveat | false | undefined)[] = [
    {
      code: 'untested-on-hardware',
      message: `The ${device.platform} target has not run on hardware yet, only against stand-ins. Check its numbers against another tool before you rely on them.`,
    },
    device.emulated && {
      code: 'emulator',
      message:
        'This is an emulator or a simulator, so the timings are those of this computer and not of a phone. Compare them only with each other.',
    },
    debugBuild && {
      code: 'debug-build',
      message: 'This is a debug build, which is several times slower than what users get. Measure a release build.',
    },
    scenario.cpuThrottle > 1 && {
      code: 'device-state',
      message: 'A device cannot be throttled, so cpuThrottle was ignored. Use a slower device.',
    },
    scenario.tape && {
      code: 'not-on-tape',
      message: "On a device the tape answers sockets, and only those HTTP requests that go to the launch link's feed.",
    },
  ];
  return caveats.filter((caveat) => typeof caveat === 'object');
}
