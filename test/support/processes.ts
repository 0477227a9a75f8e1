import { execFileSync } from 'node:child_process';

const table = () =>
  execFileSync('ps', ['-A', '-o', 'pid=,ppid=,stat='], { encoding: 'utf8' })
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/))
    .filter(([, , state]) => !state!.startsWith('Z'))
    .map(([pid, parent]) => ({ pid: Number(pid), parent: Number(parent) }));

export function descendantsOf(ancestor: number, rows = table()): number[] {
  return rows.filter(({ parent }) => parent === ancestor).flatMap(({ pid }) => [pid, ...descendantsOf(pid, rows)]);
}

export function stillRunning(pids: number[]) {
  return table()
    .map(({ pid }) => pid)
    .filter((pid) => pids.includes(pid));
}
