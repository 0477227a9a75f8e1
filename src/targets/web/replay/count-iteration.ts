import * as z from 'zod';
import { FRAME_MS, type CountSamples } from '../../../run/replay-samples.js';
import { nominalSeconds } from '../../../scenario/steps.js';
import { buildCaveats } from '../../replay/build-caveats.js';
import { builtInCounts } from '../../replay/built-ins.js';
import { componentCounts, workReportSchema } from '../../replay/components.js';
import { functionCounts } from '../../replay/coverage.js';
import { framesIn } from '../../replay/frame-hooks.js';
import type { IterationOptions, Measured } from '../../target.js';
import { componentPlaces } from '../scripts.js';
import type { ServedApp } from '../served-app.js';
import type { Tab } from '../tab.js';
import { pageMetrics, type PageMetrics } from './page-metrics.js';
import { ReplayDriver } from './replay-driver.js';

const reportSchema = workReportSchema.extend({ dom: z.object({ mutations: z.number(), scrollEvents: z.number() }) });

const PICTURES = 4;

export async function countIteration(tab: Tab, app: ServedApp, options: IterationOptions): Promise<Measured> {
  const { cdp } = tab;
  // Before any script is compiled, or its blocks get no counters.
  await Promise.all([
    cdp.send('Profiler.enable'),
    cdp.send('Profiler.startPreciseCoverage', { callCount: true, detailed: true }),
    cdp.send('Performance.enable'),
  ]);

  const filmstrip: NonNullable<CountSamples['filmstrip']> = [];
  const pictureEvery = Math.max(15, Math.ceil(framesIn(nominalSeconds(app.scenario.steps)) / (PICTURES - 1)));
  const takePicture = async (frames: number): Promise<void> => {
    const { data } = await tab.guard(
      cdp.send('Page.captureScreenshot', { format: 'webp', quality: 35, optimizeForSpeed: true }),
    );
    filmstrip.push({ atMs: frames * FRAME_MS, webp: data });
  };

  let before: PageMetrics | undefined;
  const driver = new ReplayDriver(tab, app, {
    async begin() {
      // A call from here would race with the parser and inline scripts, so the probe starts by itself.
      if (app.scenario.includeStartup) return;
      await tab.call(z.unknown(), 'start');
      await tab.guard(cdp.send('Profiler.takePreciseCoverage'));
      before = await pageMetrics(tab);
    },
    async beforeFrame() {
      // A loading page is laid out whenever a real frame falls, so start-up's layouts count from the end of loading.
      before ??= await pageMetrics(tab);
    },
    async afterFrame(frames) {
      if (options.filmstrip && frames % pictureEvery === 1 && filmstrip.length < PICTURES - 1)
        await takePicture(frames);
    },
  });
  const { frames, messages } = await driver.replay(true);
  const after = await pageMetrics(tab);
  before ??= after;
  const coverage = await tab.guard(cdp.send('Profiler.takePreciseCoverage'));
  const { react, renders, builtIns, dom } = await tab.call(reportSchema, 'stop');
  if (options.filmstrip) await takePicture(frames);

  const scripts = await app.scripts.of(tab);
  const functions = functionCounts(coverage.result, scripts.byUrl);
  const samples: CountSamples = {
    pass: 'count',
    frames,
    messages,
    functions,
    builtIns: builtInCounts(builtIns, scripts.byUrl),
    react: react.found
      ? { commits: renders.commits, components: componentCounts(renders, await componentPlaces(tab, scripts)) }
      : undefined,
    dom: { ...dom, layouts: after.layouts - before.layouts, styleRecalcs: after.styleRecalcs - before.styleRecalcs },
    filmstrip: options.filmstrip ? filmstrip : undefined,
  };
  return {
    samples,
    caveats: [
      ...driver.caveats(),
      ...buildCaveats(
        react,
        functions.map(({ place }) => place),
      ),
    ],
  };
}
