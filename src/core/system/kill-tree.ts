import { spawnSync } from 'node:child_process';

/** Ends a process, and with it all that it started if it leads a process group. */
export function killTree(pid: number): void {
  if (process.platform === 'win32')
    return void spawnSync('taskkill', ['/pid', String(pid), '/t', '/f'], { windowsHide: true });
  for (const target of [-pid, pid]) {
    try {
      return void process.kill(target, 'SIGKILL');
    } catch {
      // It leads no group, or has ended by itself.
    }
  }
}
