/** The metrics that give a thread's cost. */
interface Thread {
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
