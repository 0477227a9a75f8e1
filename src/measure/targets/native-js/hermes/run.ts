import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import * as z from 'zod';
import { MeasureError } from '../../../../core/errors.js';
import { cleanUpIfKilled } from '../../../../core/system/watchdog.js';
import type { HermesReport } from '../../../../probe/native/hermes/transcript.js';
import { CpuLine, threadCpuMs } from './cpu-line.js';
import type { HermesVm } from './vm.js';

const span = z.tuple([z.number(), z.number()]);
const reportSchema: z.ZodType<HermesReport> = z.object({
  ticks: z.array(span),
  evaluation: span,
  hostTurns: z.array(span),
  workletTurns: z.array(span),
  allocatedBytes: z.number(),
  collections: z.number(),
  polyfills: z.array(z.string()),
  parted: z.object({ frame: z.number(), how: z.string() }).optional(),
});

const SLICE_MS = 8;
/**
 * A collection trims arrays and drops hidden classes, which are then allocated again, and its moment depends on the
 * clock. So while bytes are counted nothing is collected, up to this size.
 */
const COUNTING_FLAGS = ['-gc-alloc-young=false', '-gc-init-heap=1G', '-gc-min-heap=1G'];
/** The program has a Promise of its own, and takes this to mean that it is timed. */
const TIMING_FLAGS = ['-Xes6-promise=false'];
/** Windows cannot pause a process. */
const CAN_PAUSE = process.platform !== 'win32';

interface RunOptions {
  /** Awaited before each slice of time. The VM has no input to wait on, so it is paused in between. Without it, nothing is timed. */
  turn?: (() => Promise<void>) | undefined;
  mostSeconds: number;
  signal: AbortSignal;
}

const wallMs = (): number => performance.timeOrigin + performance.now();

export async function runHermes(
  vm: HermesVm,
  program: string,
  { turn, mostSeconds, signal }: RunOptions,
): Promise<{ report: HermesReport; cpu: CpuLine }> {
  await turn?.();
  let fromMs = wallMs();
  const child = spawn(vm.file, ['-b', program, ...(turn ? TIMING_FLAGS : COUNTING_FLAGS)], {
    env: { ...process.env, TZ: 'UTC' },
    stdio: ['ignore', 'pipe', 'pipe'],
    // A group with a paused member is hung up on when its shell goes, and that must not be ours.
    detached: CAN_PAUSE,
  });
  child.once('exit', cleanUpIfKilled(child.pid));
  const seen: { line?: string; end?: string; stderr: string } = { stderr: '' };
  createInterface({ input: child.stdout }).on('line', (line) => line.startsWith('{"ticks"') && (seen.line = line));
  child.stderr.on('data', (chunk: Buffer) => (seen.stderr = (seen.stderr + chunk.toString()).slice(0, 600)));
  const ended = new Promise<string>((resolve) => {
    child.on('error', ({ message }) => resolve(message));
    child.on('close', (code, how) => resolve(how ?? `exit ${code}`));
  }).then((how) => (seen.end = how));

  const cpu = new CpuLine();
  try {
    for (let ranMs = 0; seen.line === undefined;) {
      if (seen.end !== undefined)
        throw new MeasureError(
          `Hermes ended (${seen.end}), so it gave no result. Try --engine v8.\n${seen.stderr}`.trim(),
        );
      if (ranMs > mostSeconds * 1000)
        throw new MeasureError(
          `Hermes did not finish the replay in ${Math.round(mostSeconds)} s, so it gave no result. Raise timeoutSeconds, or use --engine v8.`,
        );
      await sleep(SLICE_MS, undefined, { signal });
      const pauses = turn !== undefined && CAN_PAUSE;
      if (pauses) child.kill('SIGSTOP');
      const toMs = wallMs();
      ranMs += toMs - fromMs;
      if (pauses) await turn();
      cpu.add(fromMs, toMs, threadCpuMs(child.pid));
      fromMs = wallMs();
      if (pauses) child.kill('SIGCONT');
    }
    return { report: reportSchema.parse(JSON.parse(seen.line)), cpu };
  } finally {
    child.kill('SIGKILL');
    await ended;
  }
}
