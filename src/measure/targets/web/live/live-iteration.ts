import * as z from 'zod';
import { feedSettingsSchema } from '../../../../../server/feed-settings.js';
import { liveSamplesSchema, type LiveSamples } from '../../../../core/run/live-samples.js';
import type { Scope } from '../../../../core/system/scope.js';
import type { TextChange } from '../../../../probe/protocol.js';
import { tickToPaintDelays } from '../../feed/tick-to-paint.js';
import { buildCaveats } from '../../replay/build-caveats.js';
import type { IterationOptions, Measured } from '../../target.js';
import { componentPlaces } from '../scripts.js';
import type { ServedApp } from '../served-app.js';
import type { Tab } from '../tab.js';
import { LivePage } from './live-page.js';
import { Tracing } from './tracing.js';

/** One iteration of the live pass. Only the probe runs beside the app. */
export async function liveIteration(
  tab: Tab,
  app: ServedApp,
  refreshRateHz: number,
  options: IterationOptions,
): Promise<Measured> {
  const { scenario } = app;
  const page = await LivePage.open(tab, app);
  const heapBefore = await page.heapAfterCollection();
  const { recording, feed, feedEpochMs, caveats } = await page.record(options.pulse);
  const vitals = await tab.call(liveSamplesSchema.shape.vitals, 'vitals');

  const places = await componentPlaces(tab, await app.scripts.of(tab));
  await tab.call(z.unknown(), 'release');
  await tab.guard(tab.cdp.send('Debugger.disable'));
  const heapBytes = { before: heapBefore, after: await page.heapAfterCollection() };
  await tab.close();

  const { durationMs, fps, frameTimesMs, marks, messagesAtMs, connections } = recording;
  const { commitsAtMs, renders, textChanges, react } = recording;
  const changes = textChanges.map(([epochMs, before, after]): TextChange => [epochMs - feedEpochMs, before, after]);
  const samples: LiveSamples = {
    pass: 'live',
    durationMs,
    fps,
    frameTimesMs,
    marks,
    messagesAtMs,
    connections,
    refreshRateHz,
    startupMs: page.startupMs,
    vitals,
    heapBytes,
    last: recording.last,
    feed,
    tickToPaintMs:
      feed && !scenario.tape ? tickToPaintDelays(scenario.feed ?? feedSettingsSchema.parse({}), changes) : [],
    react: react.found
      ? { commitsAtMs, components: places.map((place, index) => ({ place, renders: renders[index] ?? 0 })) }
      : undefined,
  };
  return { samples, caveats: [...caveats, ...buildCaveats(react, places)] };
}

/** The live pass's steps once more, under a trace. */
export async function tracedIteration(
  tab: Tab,
  app: ServedApp,
  refreshRateHz: number,
  options: IterationOptions,
  scope: Scope,
): Promise<Measured> {
  const page = await LivePage.open(tab, app);
  await page.heapAfterCollection();
  const tracing = scope.own(await Tracing.start(tab));
  const { recording, caveats } = await page.record(options.pulse);
  // The app would otherwise go on competing with the browser while that hands the trace over.
  await tab.guard(tab.cdp.send('Page.setWebLifecycleState', { state: 'frozen' }));
  options.afterSteps?.();
  const { gzipped, summary } = await tracing.stop();
  const { frameTimesMs, marks } = recording;
  return { samples: { pass: 'trace', refreshRateHz, frameTimesMs, marks, trace: summary }, trace: gzipped, caveats };
}
