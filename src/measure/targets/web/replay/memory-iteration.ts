import { memorySamples } from '../../replay/heap/memory-samples.js';
import { readHeap, type Heap } from '../../replay/heap/snapshot.js';
import type { Measured } from '../../target.js';
import type { ServedApp } from '../served-app.js';
import type { Tab } from '../tab.js';
import { ReplayDriver } from './replay-driver.js';

const SNAPSHOT_SECONDS = 120;

export async function memoryIteration(tab: Tab, app: ServedApp): Promise<Measured> {
  const chunks: string[] = [];
  tab.cdp.on('HeapProfiler.addHeapSnapshotChunk', ({ chunk }) => void chunks.push(chunk));
  const heaps: Heap[] = [];
  const takeHeap = async (): Promise<void> => {
    await tab.guard(tab.cdp.send('HeapProfiler.takeHeapSnapshot'), SNAPSHOT_SECONDS);
    heaps.push(readHeap(chunks.splice(0).join('')));
  };
  const driver = new ReplayDriver(tab, app, { begin: () => Promise.resolve(), beforeSteps: takeHeap });
  const { seconds } = await driver.replay(false);
  await takeHeap();
  const repeated = await driver.repeat();
  await takeHeap();
  return { samples: memorySamples(heaps, seconds, repeated, (await app.scripts.of(tab)).byUrl), caveats: [] };
}
