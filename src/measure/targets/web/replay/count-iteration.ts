import * as z from 'zod';
import type { CountSamples } from '../../../../core/run/replay-samples.js';
import { PROBE_URL } from '../../../../probe/protocol.js';
import { buildCaveats } from '../../replay/build-caveats.js';
import { countSamples, failureOf } from '../../replay/counted.js';
import { ranScripts } from '../../replay/coverage.js';
import { isPictureDue } from '../../replay/frame-hooks.js';
import { keepRanLines } from '../../replay/ran-lines.js';
import type { SpanCounts } from '../../replay/span-costs.js';
import type { IterationOptions, Measured } from '../../target.js';
import { evaluatedTexts } from '../scripts.js';
import type { ServedApp } from '../served-app.js';
import type { Tab } from '../tab.js';
import { Filmstrip } from './filmstrip.js';
import { joinPages, locateCode, stopCounting, type PageCounts } from './page-counts.js';
import { pageMetrics, type PageMetrics } from './page-metrics.js';
import { ReplayDriver } from './replay-driver.js';
import { WorkerCounts } from './worker-counts.js';

export async function countIteration(tab: Tab, app: ServedApp, options: IterationOptions): Promise<Measured> {
  const { cdp } = tab;
  tab.survivesErrors = options.survive ?? false;
  // Before any script is compiled, or its blocks get no counters.
  await Promise.all([
    cdp.send('Profiler.enable'),
    cdp.send('Profiler.startPreciseCoverage', { callCount: true, detailed: true }),
    cdp.send('Performance.enable'),
  ]);

  const filmstrip = options.detailed ? new Filmstrip(tab) : undefined;
  let before: PageMetrics | undefined;
  const counts: SpanCounts[] = [];
  let pictures = 0;
  let heapBefore: number | undefined;
  const left: PageCounts[] = [];
  let earlier: { before?: PageMetrics | undefined; heapBefore?: number | undefined } = {};
  const workers = new WorkerCounts(tab, app);
  const driver: ReplayDriver = new ReplayDriver(tab, app, {
    workers,
    async afterTick(endsSpan) {
      if (!endsSpan) return;
      const { result } = await tab.guard(cdp.send('Profiler.takePreciseCoverage'));
      counts.push({
        coverage: result.filter(({ url }) => url !== PROBE_URL),
        tally: driver.tally,
        page: tab.documents,
      });
    },
    async begin() {
      workers.measuring = true;
      // A call from here would race with the parser and inline scripts, so the probe starts by itself.
      if (app.scenario.includeStartup) return;
      await tab.call(z.unknown(), 'start');
      before = await pageMetrics(tab);
    },
    async beforeSteps() {
      heapBefore = await heapBytes(tab);
    },
    async beforeLeaving() {
      const counted = await stopCounting(tab, [before, await pageMetrics(tab)]);
      left.push({ ...counted, ...(await locateCode(tab, app, counted.report)) });
      if (options.detailed) await app.scripts.readStyles(tab);
      await tab.guard(cdp.send('Debugger.disable'));
      earlier = { before, heapBefore };
      // A heap says nothing of another page's.
      before = heapBefore = undefined;
    },
    async afterStaying() {
      left.pop();
      ({ before, heapBefore } = earlier);
      await tab.call(z.unknown(), 'resume');
    },
    async beforeFrame() {
      // A loading page is laid out whenever a real frame falls, so start-up's layouts count from the end of loading.
      before ??= await pageMetrics(tab);
    },
    async afterFrame(frames) {
      if (!isPictureDue(app.scenario.steps, frames, pictures)) return;
      pictures++;
      // In every replay, or the one with pictures would have other counts.
      await tab.call(z.unknown(), 'showAnimations');
      await filmstrip?.take(frames);
    },
  });
  const failure = await failureOf(driver.replay(true), options);

  const gather = async (): Promise<Measured> => {
    const after = await pageMetrics(tab);
    await driver.end();
    const last = await stopCounting(tab, [before, after]);
    await driver.workers.end();
    const keptBytes = heapBefore === undefined ? undefined : (await heapBytes(tab)) - heapBefore;
    const replayed = driver.replayed();
    await tab.call(z.unknown(), 'showAnimations');
    await filmstrip?.take(replayed.frames);
    const { report, dom, scripts, components } = [
      ...left,
      { ...last, ...(await locateCode(tab, app, last.report)) },
    ].reduce(joinPages);
    if (options.detailed) await app.scripts.readStyles(tab);
    // The page's coverage lacks what ran in a worker, and may lack what ran in an earlier document.
    if (options.detailed && !driver.hadWorkers && tab.documents === 1) {
      const coverage = counts.flatMap((each) => each.coverage);
      const evaluated = await evaluatedTexts(tab, coverage);
      app.ran = ranScripts(coverage, ({ scriptId }) => scripts.byId.get(scriptId)).map((each) => ({
        ...each,
        evaluated,
      }));
    }
    if (options.detailed) app.ranLines = keepRanLines(driver.timeline.spans, counts, scripts.byUrl);
    const gathered = { replayed, report, components, keptBytes, failure, errors: tab.heardErrors() };
    const samples: CountSamples = {
      ...countSamples(
        { ...gathered, spans: driver.timeline.spans, counts, includeStartup: app.scenario.includeStartup },
        new Map([...workers.scripts, ...scripts.byUrl]),
        options,
      ),
      workers: workers.work(options.detailed),
      dom,
      filmstrip: filmstrip?.pictures,
    };
    const places = [...samples.functions, ...(samples.workers?.functions ?? [])].map(({ place }) => place);
    return { samples, caveats: [...driver.caveats(), ...buildCaveats(report.react, places)] };
  };
  // A page that hung would only make each of these calls wait as well.
  if (failure && !tab.responds) throw failure;
  return gather().catch((error: unknown) => Promise.reject(failure ?? error));
}

/** After a full collection, with the DOM's own objects and the memory behind typed arrays where the browser says. */
async function heapBytes(tab: Tab): Promise<number> {
  await tab.guard(tab.cdp.send('HeapProfiler.collectGarbage'));
  const usage = await tab.guard(tab.cdp.send('Runtime.getHeapUsage'));
  return usage.usedSize + (usage.embedderHeapUsedSize || 0) + (usage.backingStorageSize || 0);
}
