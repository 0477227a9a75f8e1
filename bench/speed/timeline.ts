import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';

interface Timeline {
  code: number | null;
  seconds: number;
  /** Seconds by pass, from the lines of progress. `start` is all before the first, and the last pass has the report in it. */
  phases: Record<string, number>;
}

export async function timeline(bin: string, cwd: string, args: string[]): Promise<Timeline> {
  const startMs = performance.now();
  const child = spawn(process.execPath, [bin, ...args], { cwd, stdio: ['ignore', 'ignore', 'pipe'] });
  const phases: Record<string, number> = {};
  let [phase, sinceMs] = ['start', startMs];
  const enter = (next: string): void => {
    phases[phase] = (phases[phase] ?? 0) + (performance.now() - sinceMs) / 1000;
    [phase, sinceMs] = [next, performance.now()];
  };
  createInterface(child.stderr).on('line', (line) => enter(/ · (\w+) \d+\/\d+/.exec(line)?.[1] ?? phase));
  const [code] = (await once(child, 'close')) as [number | null];
  enter('');
  return { code, seconds: (performance.now() - startMs) / 1000, phases };
}
