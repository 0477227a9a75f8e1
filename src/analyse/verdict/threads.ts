/** The metrics that give a thread's cost. */
interface Thread {
  estimate: string;
  measured: string;
}

export const MAIN_THREAD: Thread = { estimate: 'estimated-cpu', measured: 'cpu-time' };
const OTHERS: Thread[] = [
  { estimate: 'worker-estimated-cpu', measured: 'worker-time' },
  { estimate: 'worklet-estimated-cpu', measured: 'worklet-time' },
];

export const threadOf = (id: string): Thread | undefined =>
  [MAIN_THREAD, ...OTHERS].find(({ estimate, measured }) => id === estimate || id === measured);

/** For each cost of workers or worklets, the main thread's that answers to it. */
export const ON_MAIN_THREAD: Partial<Record<string, string>> = Object.fromEntries(
  OTHERS.flatMap(({ estimate, measured }) => [
    [estimate, MAIN_THREAD.estimate],
    [measured, MAIN_THREAD.measured],
  ]),
);
