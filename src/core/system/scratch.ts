import { mkdtempSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { cleanUpIfKilled } from './watchdog.js';

/** A new folder whose path begins with `prefix`. It goes when it is closed, or when cv-bench is killed. */
export function openScratch(prefix: string): { folder: string; close(): Promise<void> } {
  const folder = mkdtempSync(prefix);
  const done = cleanUpIfKilled(folder);
  return { folder, close: () => rm(folder, { recursive: true, force: true, maxRetries: 3 }).then(done) };
}

export function withScratch<T>(prefix: string, work: (folder: string) => Promise<T>): Promise<T> {
  const { folder, close } = openScratch(prefix);
  return work(folder).finally(close);
}
