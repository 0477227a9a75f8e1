// npx jiti bench/telemetry.ts [--seconds 10] [--senders 16]
// Loads the intake, kills it with requests in flight, and looks for every acknowledged sample in its database.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { z } from 'zod';
import { openDatabase } from '../src/store/database.js';
import { TelemetryStore } from '../src/store/telemetry.js';

const BATCH_SIZE = 100;
const VERSIONS = 10;

const { seconds, senders } = z
  .object({
    seconds: z.coerce.number().positive().max(600).default(10),
    senders: z.coerce.number().int().min(1).max(256).default(16),
  })
  .parse(parseArgs({ options: { seconds: { type: 'string' }, senders: { type: 'string' } } }).values);

const seriesKey = (screen: string, appVersion: string): string => `${screen} ${appVersion}`;

function batchBody(screenName: string, appVersion: string): string {
  const perf = Array.from({ length: BATCH_SIZE }, (_, renderCount) => {
    const fps = Math.round(600 - 400 * Math.random() ** 4) / 10;
    return { fps, timestamp: Date.now(), screenName, averageFps: 58, renderCount, slowRenders: 0, appVersion };
  });
  return JSON.stringify({ perf });
}

/** Posts until the server is killed, and counts the acknowledged samples of each screen and version. */
async function load(dbPath: string): Promise<{ acknowledged: Map<string, number>; elapsedSeconds: number }> {
  const jiti = join(createRequire(import.meta.url).resolve('jiti/package.json'), '../lib/jiti-cli.mjs');
  const server = fork(jiti, [fileURLToPath(new URL('telemetry-server.ts', import.meta.url)), dbPath]);
  const exited = once(server, 'exit');
  const acknowledged = new Map<string, number>();

  async function send(origin: string, screen: string): Promise<void> {
    for (let batch = 0; !server.killed; batch++) {
      // Versions take turns, so that the one batch stored but never acknowledged cannot stand in for a lost neighbour.
      const version = `1.${batch % VERSIONS}`;
      try {
        const response = await fetch(`${origin}/api/telemetry`, { method: 'POST', body: batchBody(screen, version) });
        if (!response.ok) throw new Error(`The intake answered ${response.status}.`);
        const key = seriesKey(screen, version);
        acknowledged.set(key, (acknowledged.get(key) ?? 0) + BATCH_SIZE);
        await response.arrayBuffer();
      } catch (error) {
        if (!server.killed) throw error;
      }
    }
  }

  try {
    const origin = z.string().parse((await Promise.race([once(server, 'message'), exited]))[0]);
    const startMs = performance.now();
    await Promise.all([
      sleep(seconds * 1000).then(() => server.kill('SIGKILL')),
      ...Array.from({ length: senders }, (_, index) => send(origin, `Screen${index}`)),
    ]);
    return { acknowledged, elapsedSeconds: (performance.now() - startMs) / 1000 };
  } finally {
    server.kill('SIGKILL');
    await exited;
  }
}

function countStored(dbPath: string): Map<string, number> {
  const db = openDatabase(dbPath);
  const rows = new TelemetryStore(db).percentiles();
  db.close();
  return new Map(rows.map((row) => [seriesKey(row.screen, row.appVersion), row.samples]));
}

const dir = mkdtempSync(join(tmpdir(), 'cv-bench-telemetry-'));
try {
  const dbPath = join(dir, 'runs.db');
  const { acknowledged, elapsedSeconds } = await load(dbPath);
  const stored = countStored(dbPath);
  let total = 0;
  let lost = 0;
  for (const [key, count] of acknowledged) {
    total += count;
    lost += Math.max(0, count - (stored.get(key) ?? 0));
  }
  console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}`);
  console.log(`${senders} senders, ${BATCH_SIZE} samples a request, ${elapsedSeconds.toFixed(1)} s`);
  console.log(`stored and acknowledged: ${Math.round(total / elapsedSeconds)} samples/s`);
  console.log(`lost to SIGKILL: ${lost} of ${total}`);
  if (lost > 0 || total === 0) process.exitCode = 1;
} finally {
  rmSync(dir, { recursive: true });
}
