import type { ProbeSettings } from '../../../../probe/protocol.js';
import { tapeEpochMs } from '../../feed/source.js';
import { REPLAY_EPOCH_MS } from '../../replay/frame-hooks.js';
import type { ServedApp } from '../served-app.js';
import { restoreState } from '../state/restore-state.js';
import type { Tab } from '../tab.js';
import type { PageWorker, Workers } from '../workers.js';
import type { HeldRequests } from './held-requests.js';
import type { RequestLog } from './request-log.js';
import { drawCornerOnly } from './surface.js';

interface Parts {
  tab: Tab;
  app: ServedApp;
  log: RequestLog;
  requests: HeldRequests;
  attached: Workers;
}

/** What the driver knows when a worker starts. */
interface ForWorkers {
  state(): { startMs: number; isMeasuring: boolean };
  prepare(worker: PageWorker): Promise<unknown>[];
}

/** Puts an empty tab, and the workers that it will have, under the replay's probe. */
export async function preparePage(
  { tab, app, log, requests, attached }: Parts,
  counting: boolean,
  workers: ForWorkers,
): Promise<void> {
  const { scenario } = app;
  const settings: ProbeSettings = {
    routes: app.routes,
    epochMs: tapeEpochMs(scenario) ?? REPLAY_EPOCH_MS,
    seed: scenario.feed?.seed ?? 1,
    counting,
    fromStartup: scenario.includeStartup,
  };
  log.listen(tab.cdp, !counting);
  await Promise.all([
    requests.start(),
    restoreState(tab, app),
    // A picture of the screen would resize it and back, which adds to the style counts.
    counting || drawCornerOnly(tab, scenario),
    tab.cdp.send('Animation.setPlaybackRate', { playbackRate: 0 }),
    tab.installProbe('replay', settings),
    attached.watch({
      probe: 'replay-worker',
      settings() {
        const { startMs, isMeasuring } = workers.state();
        return { ...settings, startMs, fromStartup: scenario.includeStartup || isMeasuring };
      },
      prepare(worker) {
        if (worker.isService) return requests.watch(worker);
        log.listen(worker.cdp, !counting);
        return [...requests.watch(worker), ...workers.prepare(worker)];
      },
      keepsDebugger: counting,
    }),
  ]);
}
