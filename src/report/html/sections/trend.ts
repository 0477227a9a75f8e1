import type { Entry } from '../../../analyse/result.js';
import { describeCreep, describeTrend } from '../../wording.js';
import type { LineChart } from '../chart-spec.js';
import { card, type Part } from '../parts/card.js';
import { chart } from '../parts/chart.js';

export function trend({ trend: recent }: Entry): Part {
  if (!recent) return false;
  const { metric, points, creep } = recent;
  const data = points.map(({ commit, subject = '', value }, index) => ({
    x: index + 1,
    y: value,
    note: commit ? `${commit.slice(0, 7)} ${subject.slice(0, 50)}` : 'this change',
  }));
  const spec: LineChart = {
    kind: 'line',
    trend: true,
    xTitle: 'measured commits, oldest first',
    yTitle: `${metric} (ms)`,
    series: [{ label: metric, side: 'head', data }],
    rules: [{ axis: 'x', at: points.length - 1, label: 'base' }],
    spans: creep ? [{ from: Math.max(1, points.length - creep.changes), to: points.length }] : [],
  };
  return card(
    'The recent trend',
    describeCreep(recent) ?? describeTrend(recent),
    chart(spec, describeTrend(recent), 200),
  );
}
