import type { Cause, MetricComparison } from '../analyse/compare/comparison.js';
import type { Unit } from '../analyse/metrics/metric.js';

export function formatNumber(value: number, digits = 0): string {
  const text = Math.abs(value).toLocaleString('en-US', {
    minimumFractionDigits: digits,
    maximumFractionDigits: digits,
  });
  return value < 0 && /[1-9]/.test(text) ? `−${text}` : text;
}

function signed(value: number, digits: number): string {
  const text = formatNumber(value, digits);
  return value > 0 && /[1-9]/.test(text) ? `+${text}` : text;
}

export function formatValue(value: number, unit: Unit): string {
  const size = Math.abs(value);
  if (unit === 'count') return formatNumber(value, Number.isInteger(value) || size >= 100 ? 0 : 1);
  if (unit === 'bytes') {
    if (size >= 1e6) return `${formatNumber(value / 1e6, 1)} MB`;
    return size >= 1000 ? `${formatNumber(value / 1000)} kB` : `${formatNumber(value)} B`;
  }
  if (unit === 'score') return formatNumber(value, 3);
  const text = formatNumber(value, size >= 100 ? 0 : 1);
  return unit === '/s' || unit === '×' ? text + unit : `${text} ${unit}`;
}

/** FPS, and anything that starts from about nothing, reads better as a difference than as a percentage. */
export function formatDifference(difference: number, { base, unit, threshold }: MetricComparison): string {
  if (unit === 'fps' || Math.abs(base) <= threshold)
    return (difference > 0 ? '+' : '') + formatValue(difference, unit).replace(' fps', '');
  const percent = (100 * difference) / Math.abs(base);
  return `${signed(percent, Math.abs(percent) < 10 ? 1 : 0)}%`;
}

/** Such as `+18% (+15% to +21%)` or `+195% exact`. */
export function formatChange(metric: MetricComparison): string {
  const change = formatDifference(metric.head - metric.base, metric);
  if (metric.exact) return `${change} exact`;
  if (!metric.interval) return `${change} (one iteration)`;
  return `${change} (${formatDifference(metric.interval.low, metric)} to ${formatDifference(metric.interval.high, metric)})`;
}

export const counted = (count: number, noun: string): string =>
  `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`;

/** Such as `431 → 1,270 renders`. */
export function formatGrowth({ base, head, unit }: Cause): string {
  const digits = unit === 'ms' ? 1 : 0;
  return `${formatNumber(base, digits)} → ${formatNumber(head, digits)} ${unit}`;
}

export function formatLocation({ file, line }: { file: string | null; line: number | null }): string {
  return file ? `${file}:${line}` : '';
}

export const formatTime = (isoTime: string): string => `${isoTime.slice(0, 16).replace('T', ' ')} UTC`;

/** Such as `3 days ago`. */
export function formatAge(isoTime: string): string {
  const minutes = Math.max(0, (Date.now() - Date.parse(isoTime)) / 60_000);
  if (minutes < 1) return 'less than a minute ago';
  const [amount, unit] =
    minutes < 90
      ? [minutes, 'minute' as const]
      : minutes < 2880
        ? [minutes / 60, 'hour' as const]
        : [minutes / 1440, 'day' as const];
  return new Intl.RelativeTimeFormat('en').format(-Math.round(amount), unit);
}
