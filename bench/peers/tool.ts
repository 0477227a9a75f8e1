/** The two folders of a case. Each holds the app's source in `src`, and its production build in `dist`. */
export interface Sides {
  base: string;
  head: string;
}

export interface Outcome {
  said: 'slower' | 'faster' | 'same' | 'unsure';
  /** The change in time that it measured, as a fraction. Undefined when it timed nothing. */
  change: number | undefined;
  seconds: number;
}

/** Compares two sides with a tool's defaults. Only the tool's own commands are timed, never a build or an install. */
export type Tool = (sides: Sides) => Promise<Outcome>;

export function describe({ said, change, seconds }: Outcome): string {
  return `${said} (${change === undefined ? 'not timed' : `${(100 * change).toFixed(1)}%`}) in ${seconds.toFixed(0)} s`;
}

export async function secondsOf(work: () => Promise<unknown>): Promise<number> {
  const startMs = performance.now();
  await work();
  return (performance.now() - startMs) / 1000;
}
