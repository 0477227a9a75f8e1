import { UsageError } from '../../../core/errors.js';
import { median } from '../../stats/describe.js';
import { frameRows, mergeFrames, type UiFrame } from './frame-rows.js';

/** Android's own totals for a process, since it started or was last reset. */
interface GfxSummary {
  frames: number;
  jankyFrames: number;
  /** Absent when no frame was drawn, and on Android 6.0, which leaves out the median. */
  percentilesMs?: { p50: number; p90: number; p95: number; p99: number } | undefined;
}

/** The first summary is the process's, and the windows' follow. Patterns are whole, to pass over legacy and GPU lines. */
function summaryOf(lines: string[]): GfxSummary | undefined {
  const first = (label: string): number | undefined => {
    const pattern = new RegExp(`^${label}: (\\d{1,15})(?!\\d)`);
    const digits = pattern.exec(lines.find((line) => pattern.test(line)) ?? '')?.[1];
    return digits === undefined ? undefined : Number(digits);
  };
  const [frames, jankyFrames] = [first('Total frames rendered'), first('Janky frames')];
  if (frames === undefined || jankyFrames === undefined) return undefined;
  const [p50, p90, p95, p99] = [50, 90, 95, 99].map((rank) => first(`${rank}th percentile`));
  // With no frames, Android prints its histogram's last bucket for every percentile.
  const known = frames > 0 && p50 !== undefined && p90 !== undefined && p95 !== undefined && p99 !== undefined;
  return { frames, jankyFrames, percentilesMs: known ? { p50, p90, p95, p99 } : undefined };
}

export interface Gfxinfo {
  packageName: string | undefined;
  summary: GfxSummary | undefined;
  /** In order, each once. Empty without `framestats`; one dump holds the last 120 at most. */
  frames: UiFrame[];
}

const NEXT = 'Keep the app open, and run `adb shell dumpsys gfxinfo <package> framestats` again.';

/** Reads the output of `dumpsys gfxinfo`, or several joined. A saved file goes through `readText` first. */
export function readGfxinfo(dump: string): Gfxinfo {
  // A dump that was pasted from a web page has no-break spaces.
  const text = dump.replaceAll('\u00a0', ' ');
  const lines = text.split(/[\r\n]+/).map((line) => line.trim());
  const failure = lines.find((line) => /^(Failure while dumping the app|No process found for)/.test(line));
  if (failure) throw new UsageError(`Android gave no frames: "${failure}". ${NEXT}`);
  const summary = summaryOf(lines);
  const frames = mergeFrames(frameRows(lines));
  if (!summary && frames.length === 0)
    throw new UsageError(`The gfxinfo dump has neither a frame summary nor frame rows. ${NEXT}`);
  return { packageName: /Graphics info for pid \d+ \[([^\]]+)\]/.exec(text)?.[1], summary, frames };
}

/** The display's rate while the frames were drawn. Undefined before Android 12, whose rows do not give it. */
export function refreshRateOf(frames: UiFrame[]): number | undefined {
  const intervals = frames.flatMap(({ intervalMs }) => intervalMs ?? []);
  return intervals.length > 0 ? Math.round(1000 / median(intervals)) : undefined;
}

/** Whether a frame missed its deadline or, where Android gives none, took longer than the display's period. */
export function isJanky({ durationMs, deadlineMs, intervalMs }: UiFrame, refreshRateHz: number): boolean {
  return durationMs > (deadlineMs ?? intervalMs ?? 1000 / refreshRateHz);
}
