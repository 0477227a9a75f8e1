import * as z from 'zod';
import { feedSettingsSchema } from '../../../../../server/feed-settings.js';
import type { LiveSamples } from '../../../../core/run/live-samples.js';
import type { TextChange } from '../../../../probe/protocol.js';
import { tickToPaintDelays } from '../../feed/tick-to-paint.js';
import { buildCaveats } from '../../replay/build-caveats.js';
import type { IterationOptions, Measured } from '../../target.js';
import { componentPlaces } from '../scripts.js';
import type { ServedApp } from '../served-app.js';
import type { Tab } from '../tab.js';
import { LivePage } from './live-page.js';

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
