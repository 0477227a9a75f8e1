import { FRAME_MS } from '../../core/run/replay-samples.js';
import { samplesOf, type Run } from '../../core/run/run.js';
import { mean } from '../stats/describe.js';

/** The share of real time for which the main thread would be busy, by the timed replays. Undefined without any. */
export function mainThreadLoad(run: Run): number | undefined {
  const frameMs = samplesOf(run, 'cpu').flatMap(({ frameCpuMs }) => frameCpuMs);
  return frameMs.length === 0 ? undefined : (mean(frameMs) * Number(run.workload.cpuThrottle ?? 1)) / FRAME_MS;
}
