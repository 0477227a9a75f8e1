import { memorySamples } from '../../replay/heap/memory-samples.js';
import { readHeap, type Heap } from '../../replay/heap/snapshot.js';
import { weigh } from '../../replay/heap/weighing.js';
import type { Measured } from '../../target.js';
import type { ServedApp } from '../served-app.js';
import type { Tab } from '../tab.js';
import { ReplayDriver } from './replay-driver.js';

const SNAPSHOT_SECONDS = 120;

export async function memoryIteration(tab: Tab, app: ServedApp): Promise<Measured> {
  const chunks: string[] = [];
  tab.cdp.on('HeapProfiler.addHeapSnapshotChunk', ({ chunk }) => void chunks.push(chunk));
  const takeHeap = async (): Promise<Heap> => {
    await tab.guard(tab.cdp.send('HeapProfiler.takeHeapSnapshot'), SNAPSHOT_SECONDS);
    return readHeap(chunks.splice(0).join(''));
  };
  const weighed = await weigh(app.scenario.steps, takeHeap, (hooks) => new ReplayDriver(tab, app, hooks).replay(false));
  return { samples: memorySamples(weighed, (await app.scripts.of(tab)).byUrl), caveats: [] };
}
