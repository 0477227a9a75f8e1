/** One frame of the UI thread. Times are on the device's monotonic clock. */
export interface UiFrame {
  /** The vsync that the frame was meant for. It names the frame across dumps. */
  vsyncMs: number;
  durationMs: number;
  /** The display's period. Android reports it from version 12. */
  intervalMs?: number | undefined;
  /** How long the frame was allowed to take. Android reports it from version 12. */
  deadlineMs?: number | undefined;
}

const SECOND_NS = 1_000_000_000n;
/** A frame that has not ended holds 0, -1 or the largest 64-bit integer in place of a time. */
const LONGEST_FRAME_NS = 3600n * SECOND_NS;

const toMs = (ns: bigint): number => Number(ns / 1000n) / 1000;

/** The frames of every window's table. The columns differ between Android versions, so the header decides. */
export function frameRows(lines: string[]): UiFrame[] {
  const frames: UiFrame[] = [];
  let header: string[] = [];
  for (const line of lines) {
    const cells = line.replace(/,$/, '').split(',');
    if (cells[0] === 'Flags') header = cells;
    else if (cells.length === header.length && cells.every((cell) => /^-?\d{1,20}$/.test(cell))) {
      const frame = frameOf(new Map(cells.map((cell, index) => [header[index], BigInt(cell)])));
      if (frame) frames.push(frame);
    }
  }
  return frames;
}

function frameOf(row: Map<string | undefined, bigint>): UiFrame | undefined {
  const vsync = row.get('IntendedVsync');
  const completed = row.get('FrameCompleted');
  // Flags mark frames that are slow by design, such as a window's first.
  if (row.get('Flags') !== 0n || vsync === undefined || completed === undefined) return undefined;
  if (vsync <= 0n || completed <= vsync || completed - vsync > LONGEST_FRAME_NS) return undefined;
  // With 23 columns these two are swapped against the header. A period is under a second, and a time is not.
  const interval = [row.get('FrameInterval'), row.get('FrameStartTime')].find((ns) => ns && ns > 0n && ns < SECOND_NS);
  const allowed = (row.get('FrameDeadline') ?? 0n) - vsync;
  return {
    vsyncMs: toMs(vsync),
    durationMs: toMs(completed - vsync),
    intervalMs: interval === undefined ? undefined : toMs(interval),
    deadlineMs: allowed > 0n && allowed < SECOND_NS ? toMs(allowed) : undefined,
  };
}

/** Dumps overlap, and windows share a vsync. The slowest version of each frame is the one that the user waited for. */
export function mergeFrames(frames: UiFrame[]): UiFrame[] {
  const byVsync = new Map<number, UiFrame>();
  for (const frame of frames) {
    if (frame.durationMs > (byVsync.get(frame.vsyncMs)?.durationMs ?? -1)) byVsync.set(frame.vsyncMs, frame);
  }
  return [...byVsync.values()].sort((a, b) => a.vsyncMs - b.vsyncMs);
}
