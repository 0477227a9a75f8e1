import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';

/** The cores that Linux lets this process use, from a list such as `0-3,8`. Elsewhere there are none to name. */
function allowedCores(): number[] {
  if (process.platform !== 'linux') return [];
  const list = /^Cpus_allowed_list:\s*(\S+)/m.exec(readFileSync('/proc/self/status', 'utf8'))?.[1] ?? '';
  return [...list.matchAll(/(\d+)(?:-(\d+))?/g)].flatMap(([, from, to = from]) =>
    Array.from({ length: Number(to) - Number(from) + 1 }, (_, index) => Number(from) + index),
  );
}

/** So that the commands on one large machine do not all crowd onto its first cores. */
const FIRST = Math.floor(Math.random() * 2 ** 16);

/**
 * Keeps a process's main thread on a lane's core. Two cores of a shared machine are seldom equally fast, and two sides
 * that each stay on their own would be compared by that. Where it cannot be done, timings are only noisier.
 */
export async function keepOnCore(pid: number, lane: number): Promise<void> {
  try {
    const cores = allowedCores();
    if (cores.length > 1)
      await promisify(execFile)('taskset', ['-pc', String(cores[(FIRST + lane) % cores.length]), String(pid)]);
  } catch {
    // There is no taskset, or the process has ended.
  }
}
