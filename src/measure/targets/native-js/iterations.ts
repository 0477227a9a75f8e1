import { readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as z from 'zod';
import { FRAME_MS, type CountSamples } from '../../../core/run/replay-samples.js';
import { withScratch } from '../../../core/system/scratch.js';
import { buildCaveats } from '../replay/build-caveats.js';
import { builtInCounts } from '../replay/built-ins.js';
import { countSamples, failureOf, functionsThatRan } from '../replay/counted.js';
import { ranScripts } from '../replay/coverage.js';
import { isPictureDue } from '../replay/frame-hooks.js';
import { memorySamples } from '../replay/heap/memory-samples.js';
import { readHeap, type Heap } from '../replay/heap/snapshot.js';
import { profileSamples } from '../replay/profile.js';
import { keepRanLines } from '../replay/ran-lines.js';
import { unknownPlace } from '../replay/scripts.js';
import type { SpanCounts } from '../replay/span-costs.js';
import { Withholding, type Withheld, type WithheldOutcome } from '../replay/withholding.js';
import type { IterationOptions, Measured } from '../target.js';
import { countsSchema, coverageSchema, profileSchema } from './answers.js';
import type { AppProcess } from './app-process.js';
import { BUNDLE_URL } from './bundle-url.js';
import type { HermesSide } from './hermes/hermes-side.js';
import type { NativeApp } from './native-app.js';
import { NativeDriver } from './native-driver.js';
import { timedSamples } from './timed-samples.js';

export async function countIteration(
  child: AppProcess,
  app: NativeApp,
  options: IterationOptions,
  hermes?: HermesSide,
): Promise<Measured> {
  const counts: SpanCounts[] = [];
  let heapBefore: number | undefined;
  const drawings: NonNullable<CountSamples['drawings']> = [];
  const draw = async (frames: number): Promise<void> =>
    void drawings.push({ atMs: frames * FRAME_MS, drawing: await driver.draw() });
  const driver: NativeDriver = new NativeDriver(child, app, {
    async afterFrame(frames) {
      if (options.detailed && isPictureDue(app.scenario.steps, frames, drawings.length)) await draw(frames);
    },
    async afterTick(endsSpan) {
      if (endsSpan) counts.push({ coverage: await child.call(coverageSchema, 'takeCoverage'), tally: driver.tally });
    },
    begin: async () => void (await child.call(z.null(), 'startCounting')),
    async beforeSteps() {
      await child.call(z.null(), 'beginSteps');
      heapBefore = await child.call(z.number(), 'heapBytes');
    },
  });
  const failure = await failureOf(driver.replay(), options);
  if (failure && !child.responds) throw failure;
  await driver.timeline.end();
  const { definitions, views, workletBuiltIns, ...report } = await child.call(countsSchema, 'stopCounting');
  const keptBytes = heapBefore === undefined ? undefined : (await child.call(z.number(), 'heapBytes')) - heapBefore;

  if (options.detailed) await draw(driver.replayed().frames);

  const scripts = app.scripts();
  const only = (isBundle: boolean): SpanCounts[] =>
    counts.map((each) => ({ ...each, coverage: each.coverage.filter(({ url }) => (url === BUNDLE_URL) === isBundle) }));
  const { spans } = driver.timeline;
  const spent = { spans, counts: only(true), includeStartup: app.scenario.includeStartup };
  const coverage = spent.counts.flatMap((each) => each.coverage);
  if (options.detailed) app.ran = ranScripts(coverage, ({ url }) => scripts.get(url));
  if (options.detailed) app.ranLines = keepRanLines(spans, counts, scripts);
  const components = definitions.map(({ name, at }) => {
    const script = scripts.get(coverage.find(({ scriptId }) => scriptId === at?.scriptId)?.url ?? '');
    return (at && script?.functionAt({ line: at.lineNumber, column: at.columnNumber }, name)) ?? unknownPlace(name);
  });
  const gathered = { replayed: driver.replayed(), report, components, keptBytes, failure, errors: driver.errors };
  const samples: CountSamples = {
    ...countSamples({ ...gathered, ...spent }, scripts, options),
    worklets: driver.played.hasWorklets
      ? {
          ...functionsThatRan({ ...spent, counts: only(false) }, scripts, options),
          builtIns: builtInCounts(workletBuiltIns, scripts),
        }
      : undefined,
    drawings: options.detailed ? drawings : undefined,
    native: { ...views, ...(await app.sizes()) },
  };
  // Given no places, because the advice on source maps there is for web bundlers.
  const caveats = [...(await driver.caveats()), ...buildCaveats(report.react, [])];
  if (!hermes || failure) return { samples, caveats };
  const followed = await hermes.count(await hermes.follow(child, driver.played, caveats));
  return { samples: { ...samples, hermes: followed.hermes }, caveats: [...caveats, ...followed.caveats] };
}

/** For a cpu pass on Hermes that no count pass came before. */
export async function leadHermes(child: AppProcess, app: NativeApp, hermes: HermesSide): Promise<void> {
  const driver = new NativeDriver(child, app, { begin: () => Promise.resolve() });
  await driver.replay();
  await hermes.follow(child, driver.played, await driver.caveats());
}

export async function cpuIteration(child: AppProcess, app: NativeApp, { turn }: IterationOptions): Promise<Measured> {
  const begin = async (): Promise<void> => void (await child.call(z.null(), 'startTiming'));
  const driver = new NativeDriver(child, app, { begin, beforeFrame: turn });
  await driver.replay();
  return { samples: timedSamples(driver.played, driver.times), caveats: await driver.caveats() };
}

export async function profileIteration(
  child: AppProcess,
  app: NativeApp,
  { turn }: IterationOptions,
): Promise<Measured> {
  const begin = async (): Promise<void> => void (await child.call(z.null(), 'startProfiling'));
  await new NativeDriver(child, app, { begin, beforeFrame: turn }).replay();
  return { samples: profileSamples(await child.call(profileSchema, 'stopProfiling'), app.scripts()), caveats: [] };
}

export async function memoryIteration(child: AppProcess, app: NativeApp): Promise<Measured> {
  const takeHeap = (): Promise<Heap> =>
    withScratch(join(tmpdir(), 'cv-bench-heap-'), async (folder) => {
      await child.call(z.null(), 'writeHeap', join(folder, 'heap'));
      return readHeap(readFileSync(join(folder, 'heap'), 'utf8'));
    });
  const heaps: Heap[] = [];
  const hooks = { begin: () => Promise.resolve(), beforeSteps: async () => void heaps.push(await takeHeap()) };
  const driver = new NativeDriver(child, app, hooks);
  const { seconds } = await driver.replay();
  heaps.push(await takeHeap());
  const repeated = await driver.repeat();
  heaps.push(await takeHeap());
  return { samples: memorySamples(heaps, seconds, repeated, app.scripts()), caveats: [] };
}

export async function withheldIteration(child: AppProcess, app: NativeApp, plan: Withheld): Promise<WithheldOutcome> {
  const withholding = new Withholding(plan);
  const { withholds, afterTick } = withholding;
  const driver = new NativeDriver(child, app, { begin: () => Promise.resolve(), withholds, afterTick });
  return { ...(await withholding.play(driver, () => driver.replay())), mounted: 0 };
}
