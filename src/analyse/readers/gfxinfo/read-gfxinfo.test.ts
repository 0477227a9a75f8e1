import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { corpusFile, noCorpus } from '../../../../test/support/corpus.js';
import { workspace } from '../../../../test/support/workspace.js';
import { UsageError } from '../../../core/errors.js';
import { readText } from '../../../core/input/read-text.js';
import { MEGABYTE } from '../../../core/limits.js';
import { isJanky, readGfxinfo, refreshRateOf } from './read-gfxinfo.js';

const words = (text: string) => text.trim().split(/\s+/);
const OLDEST = words(`Flags IntendedVsync Vsync OldestInputEvent NewestInputEvent HandleInputStart AnimationStart
  PerformTraversalsStart DrawStart SyncQueued SyncStart IssueDrawCommandsStart SwapBuffers FrameCompleted`);
const MODERN = words(`Flags FrameTimelineVsyncId IntendedVsync Vsync InputEventId HandleInputStart AnimationStart
  PerformTraversalsStart DrawStart FrameDeadline FrameInterval FrameStartTime SyncQueued SyncStart
  IssueDrawCommandsStart SwapBuffers FrameCompleted DequeueBufferDuration QueueBufferDuration GpuCompleted
  SwapBuffersCompleted DisplayPresentTime CommandSubmissionCompleted`);
const WITH_TARGET = MODERN.toSpliced(10, 2, 'FrameStartTime', 'FrameInterval', 'WorkloadTarget');
const HEADERS = [
  OLDEST,
  [...OLDEST, 'DequeueBufferDuration', 'QueueBufferDuration'],
  [...OLDEST, 'DequeueBufferDuration', 'QueueBufferDuration', 'GpuCompleted'],
  MODERN,
  WITH_TARGET,
  [...WITH_TARGET, 'AnimationTime'],
];

const PERIOD_NS = 8_333_333n;
/** 110 days of uptime, which a double cannot hold to the nanosecond. */
const BOOTED_NS = 9_504_000_000_000_001n;

function table(header: string[], frames: [index: number, durationNs: bigint, flags?: bigint][]) {
  const rows = frames.map(([index, durationNs, flags = 0n]) => {
    const vsync = BOOTED_NS + BigInt(index) * PERIOD_NS;
    const swapped = header.length === 23;
    const values: Record<string, bigint> = {
      Flags: flags,
      OldestInputEvent: 9_223_372_036_854_775_807n,
      DisplayPresentTime: -1n,
      FrameDeadline: vsync + 2n * PERIOD_NS,
      FrameInterval: swapped ? vsync : PERIOD_NS,
      FrameStartTime: swapped ? PERIOD_NS : vsync,
      FrameCompleted: vsync + durationNs,
    };
    return header.map((name) => values[name] ?? vsync);
  });
  return ['---PROFILEDATA---', ...[header, ...rows].map((row) => `${row.join(',')},`), '---PROFILEDATA---\n'].join(
    '\n',
  );
}

const summary = (frames: number, janky: number) => `
50th gpu percentile: 1ms
Janky frames (legacy): 999 (99.00%)
Total frames rendered: ${frames}
Janky frames: ${janky} (1.00%)
${[50, 90, 95, 99].map((rank) => `${rank}th percentile: ${frames && rank / 2 + frames}ms`.replace('.5', '')).join('\n')}
`;
const durations = (text: string) => readGfxinfo(text).frames.map(({ durationMs }) => durationMs);

describe.skipIf(noCorpus)('public dumps', () => {
  it.each([
    ['summary-new.txt', 21, 4, { p50: 19, p90: 57, p95: 57, p99: 200 }],
    ['summary-old.txt', 35_360, 23_595, { p50: 28, p90: 48, p95: 53, p99: 57 }],
  ])('gives the known answers of %s', (name, frames, jankyFrames, percentilesMs) => {
    const text = readText(corpusFile('gfxinfo', name), MEGABYTE);
    expect(readGfxinfo(text).summary).toEqual({ frames, jankyFrames, percentilesMs });
  });
});

describe('frame rows', () => {
  it.each(HEADERS.map((header) => [header.length, header] as const))('reads %i columns by the header', (_, header) => {
    const { frames } = readGfxinfo(table(header, [[0, 5_001_000n]]));
    expect(frames.map(({ durationMs }) => durationMs)).toEqual([5.001]);
    expect(refreshRateOf(frames)).toBe(header.includes('FrameInterval') ? 120 : undefined);
  });

  it('skips flagged frames, unfinished frames and a row that was cut short', () => {
    const unfinished = 9_223_372_036_854_775_807n - BOOTED_NS - 2n * PERIOD_NS;
    const text = table(MODERN, [
      [0, 90_000_000n, 1n],
      [1, 4_000_000n],
      [2, unfinished],
      [3, -BOOTED_NS],
      [4, 7_000_000n],
    ]);
    expect(durations(text.slice(0, -60))).toEqual([4]);
  });

  it('merges overlapping dumps by vsync', () => {
    const dump = (from: number) =>
      table(
        MODERN,
        Array.from({ length: 120 }, (_, index) => [from + index, BigInt(from + index + 1) * 1_000_000n]),
      );
    expect(durations(dump(80) + dump(0))).toEqual(Array.from({ length: 200 }, (_, index) => index + 1));
  });

  it("judges a frame by its deadline, or else by the display's period", () => {
    const [modern, old] = [MODERN, OLDEST].map((header) => readGfxinfo(table(header, [[0, 12_000_000n]])).frames[0]!);
    expect([isJanky(modern!, 120), isJanky(old!, 120), isJanky(old!, 60)]).toEqual([false, true, false]);
  });
});

describe('the dump as a whole', () => {
  it("takes the process's summary, and not a window's, a legacy line or a GPU line", () => {
    expect(readGfxinfo(`** Graphics info for pid 7 [com.shop] **${summary(100, 3)}Window: a${summary(40, 1)}`)).toEqual(
      {
        packageName: 'com.shop',
        summary: { frames: 100, jankyFrames: 3, percentilesMs: { p50: 125, p90: 145, p95: 147, p99: 149 } },
        frames: [],
      },
    );
  });

  it('gives no percentiles of no frames', () => {
    expect(readGfxinfo(summary(0, 0)).summary).toEqual({ frames: 0, jankyFrames: 0, percentilesMs: undefined });
  });

  it('reads what was pasted from a web page', () => {
    expect(readGfxinfo(summary(9, 1).replaceAll(' ', '\u00a0'))).toEqual(readGfxinfo(summary(9, 1)));
  });

  it('reads what Windows saves', () => {
    const text = `\uFEFF${table(MODERN, [[0, 4_000_000n]]).replaceAll('\n', '\r\r\n')}`;
    const files = {
      bom: Buffer.from(text),
      le: Buffer.from(text, 'utf16le'),
      be: Buffer.from(text, 'utf16le').swap16(),
    };
    const folder = workspace(files);
    for (const name of Object.keys(files)) expect(durations(readText(join(folder, name), MEGABYTE))).toEqual([4]);
  });

  it.each([`${summary(0, 0)}Failure while dumping the app: ProcessRecord{1}`, 'No process found for: com.shop', ''])(
    'takes a failed dump for an error, not for zero frames (%#)',
    (text) => expect(() => readGfxinfo(text)).toThrow(UsageError),
  );
});
