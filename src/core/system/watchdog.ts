import { spawn } from 'node:child_process';
import { Socket } from 'node:net';
import { parse, resolve } from 'node:path';
import type { Writable } from 'node:stream';
import { packageFile } from './package-files.js';

let watchdog: Writable | undefined;

/**
 * Has a process ended, or a path removed, should cv-bench end without doing so itself, as after SIGKILL.
 * Call what it returns once that is no longer needed.
 */
export function cleanUpIfKilled(pidOrPath: number | string | undefined): () => void {
  if (pidOrPath === undefined) return () => undefined;
  const entry = JSON.stringify(typeof pidOrPath === 'string' ? resolve(pidOrPath) : pidOrPath);
  const pipe = (watchdog ??= startWatchdog());
  pipe.write(`+${entry}\n`);
  return () => void pipe.write(`-${entry}\n`);
}

/** It has a session of its own, so that a signal to our process group does not reach it. */
function startWatchdog(): Writable {
  const script = packageFile('dist', 'src', 'core', 'system', 'watchdog-main.js');
  const child = spawn(process.execPath, [script], {
    // Windows cannot remove a folder that a process is in.
    cwd: parse(script).root,
    detached: true,
    windowsHide: true,
    stdio: ['pipe', 'ignore', 'ignore'],
    env: { ...process.env, NODE_OPTIONS: undefined },
  });
  // Every owner still cleans up after itself, so the work can go on without a watchdog.
  for (const emitter of [child, child.stdin]) emitter.on('error', () => undefined);
  child.unref();
  if (child.stdin instanceof Socket) child.stdin.unref();
  return child.stdin;
}
