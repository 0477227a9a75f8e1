import { spawn } from 'node:child_process';

/** Walks 32 MB, so that it competes for caches as well as for a core. It ends by itself after an hour. */
const PROGRAM = `
  const [bursty, seed] = process.argv.slice(1).map(Number);
  const memory = new Float64Array(4_000_000);
  const sleeper = new Int32Array(new SharedArrayBuffer(4));
  let state = seed;
  const spellMs = () => 50 + 1450 * ((state = (state * 48271) % 2147483647) / 2147483647);
  for (const end = Date.now() + 3_600_000; Date.now() < end && process.ppid !== 1; ) {
    for (const until = Date.now() + spellMs(); Date.now() < until; ) for (let at = 0; at < memory.length; at += 8) memory[at] += at;
    if (bursty) Atomics.wait(sleeper, 0, 0, spellMs());
  }`;

/** Does the work beside two other processes: always busy, or busy and idle by turns for 50 to 1,500 ms. */
export async function besideNeighbours<T>(
  kind: 'none' | 'steady' | 'bursty',
  seed: number,
  work: () => Promise<T>,
): Promise<T> {
  const seeds = kind === 'none' ? [] : [7919 * seed + 1, 104_729 * seed + 2];
  const neighbours = seeds.map((each) =>
    spawn(process.execPath, ['-e', PROGRAM, String(Number(kind === 'bursty')), String(each)], { stdio: 'ignore' }),
  );
  try {
    return await work();
  } finally {
    for (const neighbour of neighbours) neighbour.kill();
  }
}
