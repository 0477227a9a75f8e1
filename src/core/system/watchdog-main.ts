// The entry of the watchdog's process. Its input ends when cv-bench does, in whatever way.
import { rm } from 'node:fs/promises';
import { createInterface } from 'node:readline';
import { killTree } from './kill-tree.js';

const entries = new Set<string>();
for await (const line of createInterface(process.stdin)) {
  if (line.startsWith('+')) entries.add(line.slice(1));
  else entries.delete(line.slice(1));
}

const leftovers = [...entries].map((entry): unknown => JSON.parse(entry));
// Processes first, because they may be writing to the paths.
for (const pid of leftovers) if (typeof pid === 'number') killTree(pid);
await Promise.allSettled(
  leftovers
    .filter((path) => typeof path === 'string')
    .map((path) => rm(path, { recursive: true, force: true, maxRetries: 5 })),
);
