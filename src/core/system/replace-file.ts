import { randomBytes } from 'node:crypto';
import { lstatSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { cleanUpIfKilled } from './watchdog.js';

/** Writes a file whole or not at all, so that neither a full disk nor a kill costs the one that was there. */
export function replaceFile(path: string, content: string | Uint8Array): void {
  mkdirSync(dirname(path), { recursive: true });
  const old = lstatSync(path, { throwIfNoEntry: false });
  // A link, a pipe or a device, such as /dev/stdout, must stay what it is.
  if (old && !old.isFile()) return writeFileSync(path, content);
  const partial = join(dirname(path), `.cv-bench-${randomBytes(4).toString('hex')}.partial`);
  const done = cleanUpIfKilled(partial);
  try {
    writeFileSync(partial, content, { mode: old?.mode });
    renameSync(partial, path);
  } finally {
    rmSync(partial, { force: true });
    done();
  }
}
