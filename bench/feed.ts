// Checks that the feed holds its rates over real sockets. Usage: npx jiti bench/feed.ts [seconds per case]
import { fork, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { cpus } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { WebSocket } from 'ws';
import { z } from 'zod';
import { feedSettingsSchema } from '../server/feed-settings.js';
import { createFeed } from '../server/feed.js';
import { startServer } from '../server/http-server.js';

const CASES = [
  { ticksPerSecond: 10_000, flushHz: 0, clients: 1 },
  { ticksPerSecond: 100_000, flushHz: 5, clients: 200 },
];
const RATE_TOLERANCE = 0.01;
const FLAT_MEMORY_MB = 2;
const CLIENTS_FLAG = '--clients';

const receivedSchema = z.object({ atMs: z.number(), counts: z.array(z.number()) });

/** Runs in a process of its own, so that reading does not take the server's time. */
async function runClients(url: string, clients: number): Promise<void> {
  const tallies = Array.from({ length: clients }, () => {
    const tally = { socket: new WebSocket(url), count: 0 };
    tally.socket.on('message', () => tally.count++);
    return tally;
  });
  await Promise.all(tallies.map(({ socket }) => once(socket, 'open')));
  process.on('message', () => process.send?.({ atMs: performance.now(), counts: tallies.map(({ count }) => count) }));
  process.on('disconnect', () => process.exit());
  process.send?.('ready');
}

async function nextMessage(child: ChildProcess): Promise<unknown> {
  const [message] = await once(child, 'message', { signal: AbortSignal.timeout(60_000) });
  return message;
}

async function received(child: ChildProcess): Promise<z.output<typeof receivedSchema>> {
  child.send('count');
  return receivedSchema.parse(await nextMessage(child));
}

function memoryMb(): { retained: number; rss: number } {
  setFlagsFromString('--expose-gc');
  // Twice, because buffers are freed only after the collection that finds them dead.
  runInNewContext('gc(); gc()');
  const { heapUsed, external, rss } = process.memoryUsage();
  return { retained: (heapUsed + external) / 1e6, rss: rss / 1e6 };
}

async function measure({ clients, ...settings }: (typeof CASES)[number], seconds: number): Promise<boolean> {
  const server = await startServer({ source: createFeed(feedSettingsSchema.parse(settings), { epochMs: Date.now() }) });
  const child = fork(fileURLToPath(import.meta.url), [CLIENTS_FLAG, `${server.origin}/prices`, String(clients)], {
    execArgv: ['--import', 'jiti/register'],
  });
  try {
    await nextMessage(child);
    await sleep(seconds * 100);
    const memoryBefore = memoryMb();
    // Lets the backlog from the collection pass before the window opens.
    await sleep(250);
    const [receivedBefore, before, cpuBefore] = [await received(child), server.status(), process.cpuUsage()];
    await sleep(seconds * 1000);
    const [receivedAfter, after, cpu] = [await received(child), server.status(), process.cpuUsage(cpuBefore)];
    const memoryAfter = memoryMb();

    const serverSeconds = (after.sourceMs - before.sourceMs) / 1000;
    const clientSeconds = (receivedAfter.atMs - receivedBefore.atMs) / 1000;
    const tickRate = (after.ticks - before.ticks) / serverSeconds;
    const fewest = Math.min(...receivedAfter.counts.map((count, index) => count - (receivedBefore.counts[index] ?? 0)));
    const expected = (settings.flushHz || settings.ticksPerSecond) * clientSeconds;
    const holds =
      Math.abs(tickRate / settings.ticksPerSecond - 1) <= RATE_TOLERANCE &&
      // One message more or less is only where the window's edges fell.
      Math.abs(fewest - expected) <= Math.max(1, expected * RATE_TOLERANCE) &&
      memoryAfter.retained - memoryBefore.retained <= FLAT_MEMORY_MB &&
      after.droppedClients === 0;

    console.log(`
${settings.ticksPerSecond} ticks/s, flushHz ${settings.flushHz}, clients ${clients}: ${holds ? 'holds' : 'MISSED'}
  ticks made        ${tickRate.toFixed(1)}/s
  slowest client    ${(fewest / clientSeconds).toFixed(2)} messages/s
  worst lag         ${after.maxLagMs.toFixed(1)} ms
  server CPU        ${((cpu.user + cpu.system) / 1e4 / serverSeconds).toFixed(1)}% of a core
  memory after GC   ${memoryBefore.retained.toFixed(1)} → ${memoryAfter.retained.toFixed(1)} MB
  resident          ${memoryBefore.rss.toFixed(0)} → ${memoryAfter.rss.toFixed(0)} MB
  dropped clients   ${after.droppedClients}`);
    return holds;
  } finally {
    child.kill();
    await server.close();
  }
}

const [first, url = '', clients] = process.argv.slice(2);
if (first === CLIENTS_FLAG) {
  await runClients(url, Number(clients));
} else {
  const seconds = z.coerce.number().positive().max(3600).default(30).parse(first);
  console.log(`${cpus()[0]?.model}, ${cpus().length} cores, Node ${process.version}, ${seconds} s per case`);
  for (const benchCase of CASES) if (!(await measure(benchCase, seconds))) process.exitCode = 1;
}
