import { largest, mean } from '../../analyse/stats/describe.js';

const BARS = '▁▂▃▄▅▆▇█';
/** The bars span at least this share of the level, so that a steady metric's noise is not drawn as mountains. */
const MIN_SPAN = 0.05;

/** Each character is the mean of its share of the values, or a dot where none was measured. */
export function sparkline(values: (number | null)[], mostWidth: number): string {
  const width = Math.min(values.length, mostWidth);
  const edge = (column: number): number => Math.floor((column * values.length) / width);
  const levels = Array.from({ length: width }, (_, column) =>
    mean(values.slice(edge(column), edge(column + 1)).filter((value) => value !== null)),
  );
  const known = levels.filter((level) => !Number.isNaN(level));
  const [low, high] = [-largest(known.map((level) => -level)), largest(known)];
  const span = Math.max(high - low, MIN_SPAN * Math.abs(high)) || 1;
  const bar = (level: number): number => Math.round((0.5 + (level - (low + high) / 2) / span) * (BARS.length - 1));
  return levels.map((level) => BARS[bar(level)] ?? '·').join('');
}
