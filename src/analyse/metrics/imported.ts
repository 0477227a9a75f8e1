import { parseLimitKey } from '../../core/run/thresholds.js';
import { METRICS } from './all.js';
import { exact, timed, type Metric } from './metric.js';

const imported = (
  [id, name]: [string, string],
  unit: Metric['unit'],
  floor: number,
  explanation: string,
  rest: Partial<Metric> = {},
): Metric => ({
  id,
  name,
  unit,
  explanation,
  pass: 'live',
  better: 'lower',
  threshold: timed(floor),
  measure: () => ({ absent: 'only another tool measures it' }),
  ...rest,
});

const percentile = (rank: number): Metric =>
  imported(
    [`ui-frame-time-p${rank}`, `${rank}th-percentile UI frame time`],
    'ms',
    4,
    `Android drew ${rank}% of the frames within this time.`,
  );

const OF_OTHER_TOOLS: Metric[] = [
  imported(
    ['test-duration', 'test duration'],
    'ms',
    1,
    'How long one run of the test took, as the other tool timed it.',
  ),
  imported(
    ['test-count', 'test count'],
    'count',
    0,
    'Commits of a render test or calls of a function test, as Reassure counts them.',
    {
      pass: 'count',
      threshold: exact(0.5),
    },
  ),
  imported(['ui-fps', 'UI frame rate'], 'fps', 0, 'Frames per second on the UI thread.', {
    better: 'higher',
    threshold: { percent: 0, floor: 5 },
  }),
  imported(['process-cpu', 'process CPU'], '%', 2, 'CPU use of all the threads of the app. One busy core is 100%.'),
  imported(['process-memory', 'process memory'], 'MB', 5, 'Memory that the app used.'),
  imported(
    ['ui-janky-share', 'share of late UI frames'],
    '%',
    2,
    'The share of the frames that Android drew too late.',
  ),
  ...[50, 90, 99].map(percentile),
];

/** Every metric that a stored run can have: ours, then those that only an imported run has. */
export const KNOWN_METRICS: readonly Metric[] = [...METRICS, ...OF_OTHER_TOOLS];

/** Undefined for a metric that only a later version knows. */
export function findMetric(key: string): Metric | undefined {
  const { id } = parseLimitKey(key);
  return KNOWN_METRICS.find((metric) => metric.id === id);
}
