import type { MetricComparison } from './comparison.js';

/** The metrics that give a thread's cost. */
export interface Thread {
  estimate: string;
  measured: string;
}

export const MAIN_THREAD: Thread = { estimate: 'estimated-cpu', measured: 'cpu-time' };
export const WORKERS: Thread = { estimate: 'worker-estimated-cpu', measured: 'worker-time' };

/** For each of the workers' costs, the main thread's that answers to it. */
export const ON_MAIN_THREAD: Partial<Record<string, string>> = {
  [WORKERS.estimate]: MAIN_THREAD.estimate,
  [WORKERS.measured]: MAIN_THREAD.measured,
};

/** Work that moves to a worker pays for its messages too. */
const MOVING_FACTOR = 2;

/** Takes the gate off workers that have only taken work over from the main thread. */
export function excuseMovedWork(metrics: Record<string, MetricComparison>): void {
  for (const [id, mainId = ''] of Object.entries(ON_MAIN_THREAD)) {
    const [worker, main] = [metrics[id], metrics[mainId]];
    if (!worker || !main || worker.head <= worker.base) continue;
    if (worker.head - worker.base <= MOVING_FACTOR * (main.base - main.head)) worker.gated = false;
  }
}
