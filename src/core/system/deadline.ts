/** Rejects with `late()` unless the work settles in time. The work itself is not stopped. */
export async function within<T>(ms: number, work: Promise<T>, late: () => Error): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  const deadline = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(late()), ms);
  });
  try {
    return await Promise.race([work, deadline]);
  } finally {
    clearTimeout(timer);
  }
}

/** Longer than the head start that a scheduler gives a process that has slept. */
const SAMPLE_MS = 100;
/** So that an endless loop is still ended on a machine that is never free. */
const MIN_SHARE = 0.1;

/** How much of a core a busy process gets just now. */
function coreShare(): number {
  const [before, fromMs] = [process.cpuUsage(), performance.now()];
  while (performance.now() - fromMs < SAMPLE_MS);
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000 / (performance.now() - fromMs);
}

/** As `within`, for work that needs a core. On a busy machine it has as much longer as it has to wait for one. */
export async function withinCoreTime<T>(ms: number, work: Promise<T>, late: () => Error): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  const deadline = new Promise<never>((_, reject) => {
    const extend = (): void => {
      timer = setTimeout(() => reject(late()), ms / Math.min(Math.max(coreShare(), MIN_SHARE), 1) - ms);
    };
    timer = setTimeout(extend, ms);
  });
  return Promise.race([work, deadline]).finally(() => clearTimeout(timer));
}
