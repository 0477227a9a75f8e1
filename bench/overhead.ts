// What the live probe, and the trace on top of it, add to a page's main-thread CPU in real time.
// Usage: overhead.ts [pairs = 20] [scenario = markets-scroll]
// The two pages of a pair run at the same moment in two browsers, so that what the machine does, it does to both.
import { z } from 'zod';
import { mean } from '../src/analyse/stats/describe.js';
import { intervalOf, pairedDifference } from '../src/analyse/stats/difference.js';
import { withScope, type Scope } from '../src/core/system/scope.js';
import { Browsers } from '../src/measure/targets/web/browser/browsers.js';
import { LiveDriver } from '../src/measure/targets/web/live/live-driver.js';
import { prepareLive } from '../src/measure/targets/web/live/live-page.js';
import { Tracing } from '../src/measure/targets/web/live/tracing.js';
import { pageMetrics } from '../src/measure/targets/web/replay/page-metrics.js';
import { serveApp, type ServedApp } from '../src/measure/targets/web/served-app.js';
import { Tab } from '../src/measure/targets/web/tab.js';
import { Builds } from '../src/project/build/builds.js';
import { findScenario } from '../src/project/scenario/catalogue.js';

type Load = 'bare' | 'probe' | 'trace';

interface Lane {
  browsers: Browsers;
  app: ServedApp;
}

/** Leaves of the probe only the code that performs the steps. */
const UNHOOK = `
  delete window.__REACT_DEVTOOLS_GLOBAL_HOOK__;
  window.WebSocket = Object.getPrototypeOf(WebSocket);`;

const pairs = Number(process.argv[2] ?? 20);
const scenario = await findScenario(process.argv[3] ?? 'markets-scroll', process.cwd());

/** Gets a page ready, and gives the function that runs its steps and says what CPU they took. */
async function prepare({ browsers, app }: Lane, load: Load, scope: Scope): Promise<() => Promise<number>> {
  const tab = scope.own(await Tab.open(await browsers.get('live'), scenario));
  await prepareLive(tab, app);
  if (load === 'bare') await tab.cdp.send('Page.addScriptToEvaluateOnNewDocument', { source: UNHOOK });
  await tab.cdp.send('Performance.enable', { timeDomain: 'threadTicks' });
  const driver = new LiveDriver(tab, app);
  await driver.launch();
  await driver.wait(scenario.warmUpSeconds);
  await tab.cdp.send('HeapProfiler.collectGarbage');
  if (load === 'trace') scope.own(await Tracing.start(tab));
  return async () => {
    await app.server.order({ type: 'restart' });
    if (load !== 'bare') await tab.call(z.unknown(), 'start');
    const before = await pageMetrics(tab);
    await driver.runSteps();
    return (await pageMetrics(tab)).cpuMs - before.cpuMs;
  };
}

/** The share of CPU that the second load adds to the first. */
async function added(lanes: Lane[], loads: [Load, Load]): Promise<number> {
  const cpuMs: Record<Load, number[]> = { bare: [], probe: [], trace: [] };
  for (let pair = 0; pair < pairs; pair++) {
    const order = pair % 2 === 0 ? loads : loads.toReversed();
    await withScope(async (scope) => {
      const ready = lanes.map(async (lane, index) => {
        const load = order[index] ?? 'bare';
        return { load, run: await prepare(lane, load, scope) };
      });
      await Promise.all((await Promise.all(ready)).map(async ({ load, run }) => cpuMs[load].push(await run())));
    });
  }
  const [without, withIt] = [cpuMs[loads[0]], cpuMs[loads[1]]];
  const difference = pairedDifference(without, withIt, 0);
  const { low, high } = intervalOf(difference);
  const percent = (ms: number): string => `${((100 * ms) / mean(without)).toFixed(1)}%`;
  console.log(
    `${loads[1]} over ${loads[0]} (${mean(without).toFixed(0)} ms): ${percent(difference.estimate)} (${percent(low)} to ${percent(high)})`,
  );
  return difference.estimate / mean(without);
}

await withScope(async (scope) => {
  const watch = { signal: new AbortController().signal, note: console.log, builds: scope.own(new Builds()) };
  const lane = async (): Promise<Lane> => ({
    browsers: scope.own(new Browsers({})),
    app: await serveApp(scenario, scope, watch),
  });
  const lanes = [await lane(), await lane()];
  process.exitCode = (await added(lanes, ['bare', 'probe'])) <= 0.03 ? 0 : 1;
  await added(lanes, ['probe', 'trace']);
});
