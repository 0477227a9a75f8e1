import { isJanky, readGfxinfo, refreshRateOf, type Gfxinfo } from '../../../analyse/readers/gfxinfo/read-gfxinfo.js';
import { quantile } from '../../../analyse/stats/describe.js';
import { UsageError } from '../../../core/errors.js';
import type { Reading } from './foreign-run.js';

const RANKS = [50, 90, 95, 99] as const;

/** Android's own totals where the dump has them, because its rows are only the last frames. */
export function readGfxinfoDump(file: string, text: string): Reading {
  const { packageName, summary, frames } = read(file, text);
  const total = summary?.frames ?? frames.length;
  if (total === 0) throw new UsageError(`${file}: Android drew no frames. Use the app, and then dump gfxinfo again.`);
  const rate = refreshRateOf(frames);
  const janky = summary?.jankyFrames ?? (rate && frames.filter((frame) => isJanky(frame, rate)).length);
  const durations = frames.map(({ durationMs }) => durationMs);
  const percentiles = RANKS.map((rank) => {
    const ms = summary ? summary.percentilesMs?.[`p${rank}`] : quantile(durations, rank / 100);
    return [`ui-frame-time-p${rank}`, ms] as const;
  });
  const values = {
    'ui-frames': total,
    'ui-janky-frames': janky,
    'ui-janky-share': janky === undefined ? undefined : (100 * janky) / total,
    ...Object.fromEntries(percentiles),
  };
  return { tool: 'gfxinfo', name: packageName, iterations: [values] };
}

function read(file: string, text: string): Gfxinfo {
  try {
    return readGfxinfo(text);
  } catch (error) {
    throw error instanceof UsageError ? new UsageError(`${file}: ${error.message}`) : error;
  }
}
