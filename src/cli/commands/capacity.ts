import type { Capacity } from '../../analyse/study/capacity.js';
import { EXIT } from '../../core/exit-code.js';
import { findCapacity, type CapacityJob } from '../../jobs/capacity.js';
import { formatNumber, formatValue } from '../../report/figures.js';
import { oneLine, table } from '../../report/terminal/text.js';
import type { Context } from '../context.js';
import { withProgress } from '../progress/progress.js';

const LIMITS: Record<Capacity['limit'], string> = {
  app: 'Above that, the app is the limit.',
  feed: 'Above that the feed could not keep up on this machine, so the app may handle more.',
  machine:
    'Above that the machine was the limit, not the app’s thread, so the app may handle more on a quieter or larger one.',
  none: 'That is the highest rate tried, and the app may handle more.',
};

export async function capacity(
  context: Context,
  scenario: string,
  flags: Omit<CapacityJob, keyof Context | 'scenario'>,
): Promise<number> {
  const found = await withProgress(context, (shared) => findCapacity({ ...flags, ...shared, scenario }));
  const { ticksPerSecond, leastFps, limit, trials } = found;
  const rows = trials
    .toSorted((a, b) => a.ticksPerSecond - b.ticksPerSecond)
    .map((trial) => [
      formatNumber(trial.ticksPerSecond),
      trial.fps === null ? '–' : formatValue(trial.fps, 'fps'),
      oneLine(trial.why),
    ]);
  const answer =
    ticksPerSecond === null
      ? `misses ${leastFps} fps at every rate tried, so the tick rate is not the bottleneck. The limit was the ${limit}.`
      : `sustains ${leastFps} fps up to ${formatNumber(ticksPerSecond)} ticks/s. ${LIMITS[limit]}`;
  const lines = [
    ...table([['ticks/s', 'js-fps'], ...rows], 'rrl'),
    '',
    `${context.output.paint.bold(oneLine(found.scenario))} ${answer}`,
  ];
  context.output.show(lines.join('\n'), found);
  return EXIT.ok;
}
