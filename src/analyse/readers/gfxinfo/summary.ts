/** Android's own totals for a process, since it started or was last reset. */
export interface GfxSummary {
  frames: number;
  jankyFrames: number;
  /** Absent when no frame was drawn, and on Android 6.0, which leaves out the median. */
  percentilesMs?: { p50: number; p90: number; p95: number; p99: number } | undefined;
}

/** The first summary is the process's, and the windows' follow. Patterns are whole, to pass over legacy and GPU lines. */
export function summaryOf(lines: string[]): GfxSummary | undefined {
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
