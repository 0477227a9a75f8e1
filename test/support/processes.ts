import { execFileSync } from 'node:child_process';
import { readlinkSync } from 'node:fs';

/**
 * The live processes that work in a folder or name it in their arguments. Unlike a walk down from their parent, this
 * finds orphans. Only Linux tells where a process works.
 */
export function processesIn(folder: string) {
  return execFileSync('ps', ['-Aww', '-o', 'pid=,stat=,time=,args='], { encoding: 'utf8', maxBuffer: 2 ** 28 })
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/))
    .filter(([, state]) => !state!.startsWith('Z'))
    .map(([pid, , time, ...args]) => ({ pid: Number(pid), cpuSeconds: seconds(time!), command: args.join(' ') }))
    .filter(({ pid, command }) => command.includes(folder) || cwdOf(pid)?.startsWith(folder));
}

const seconds = (time: string) => time.split(':').reduce((sum, part) => sum * 60 + Number(part), 0);

function cwdOf(pid: number) {
  try {
    return readlinkSync(`/proc/${pid}/cwd`);
  } catch {
    return undefined;
  }
}
