import * as z from 'zod';
import type { CountSamples } from '../../run/replay-samples.js';
import { buildCaveats } from '../replay/build-caveats.js';
import { builtInCounts } from '../replay/built-ins.js';
import { componentCounts } from '../replay/components.js';
import { functionCounts } from '../replay/coverage.js';
import { profileSamples } from '../replay/profile.js';
import { unknownPlace } from '../replay/scripts.js';
import type { IterationOptions, Measured } from '../target.js';
import { countsSchema, profileSchema } from './answers.js';
import type { AppProcess } from './app-process.js';
import type { NativeApp } from './native-app.js';
import { NativeDriver } from './native-driver.js';

export async function countIteration(child: AppProcess, app: NativeApp): Promise<Measured> {
  const driver = new NativeDriver(child, app, {
    begin: async () => void (await child.call(z.null(), 'startCounting')),
  });
  const { frames, messages } = await driver.replay();
  const { react, renders, builtIns, coverage, definitions, views } = await child.call(countsSchema, 'stopCounting');

  const scripts = app.scripts();
  const functions = functionCounts(coverage, scripts);
  const places = definitions.map(({ name, at }) => {
    const script = scripts.get(coverage.find(({ scriptId }) => scriptId === at?.scriptId)?.url ?? '');
    return (at && script?.functionAt({ line: at.lineNumber, column: at.columnNumber }, name)) ?? unknownPlace(name);
  });
  const samples: CountSamples = {
    pass: 'count',
    frames,
    messages,
    functions,
    builtIns: builtInCounts(builtIns, scripts),
    react: react.found ? { commits: renders.commits, components: componentCounts(renders, places) } : undefined,
    native: { ...views, ...(await app.sizes()) },
  };
  // Given no places, because the advice on source maps there is for web bundlers.
  return { samples, caveats: [...(await driver.caveats()), ...buildCaveats(react, [])] };
}

export async function cpuIteration(child: AppProcess, app: NativeApp, { turn }: IterationOptions): Promise<Measured> {
  const begin = async (): Promise<void> => void (await child.call(z.null(), 'startTiming'));
  const driver = new NativeDriver(child, app, { begin, beforeFrame: turn });
  const { marks } = await driver.replay();
  return { samples: { pass: 'cpu', frameCpuMs: driver.frameCpuMs, marks }, caveats: await driver.caveats() };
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
