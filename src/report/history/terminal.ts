import type { ChalkInstance } from 'chalk';
import { groupBy } from '../../analyse/group-by.js';
import type { History, Trend } from '../../analyse/history/trend.js';
import { counted, formatValue } from '../figures.js';
import { oneLine, table } from '../terminal/text.js';
import { PASS_TITLES } from '../wording.js';
import { sparkline } from './sparkline.js';
import {
  describeCalm,
  describeEnvironment,
  describeLevels,
  describeRange,
  describeSize,
  describeWhere,
  findingsOf,
  historyNotes,
  pointNoun,
} from './wording.js';

const WIDTH = 40;
const MAX_FINDINGS = 12;

/** `everyMetric` adds those that neither gate nor moved. */
export function historyTerminal(history: History, everyMetric: boolean, paint: ChalkInstance): string {
  const trends = history.trends.map((trend) =>
    [
      `${paint.bold(oneLine(trend.scenario))} · ${counted(trend.points.length, pointNoun(trend))}`,
      paint.dim(oneLine(describeEnvironment(trend.environment))),
      '',
      ...sparklines(trend, everyMetric, paint),
      '',
      ...findings(trend, paint),
    ].join('\n'),
  );
  return [...trends, historyNotes(history).join('\n')].filter(Boolean).join('\n\n');
}

function sparklines({ metrics }: Trend, everyMetric: boolean, paint: ChalkInstance): string[] {
  const all = Object.entries(metrics);
  const notable = all.filter(([, { gated, changes, creep }]) => gated || changes.length > 0 || creep);
  const shown = everyMetric || notable.length === 0 ? all : notable;
  const rows = [...groupBy(shown, ([, { pass }]) => pass)].flatMap(([pass, some]) => [
    [paint.bold(PASS_TITLES[pass])],
    ...some.map(([id, { values, unit, changes, creep }]) => [
      `  ${oneLine(id)}`,
      sparkline(values, WIDTH),
      formatValue(values.findLast((value) => value !== null) ?? NaN, unit),
      [changes.length > 0 && counted(changes.length, 'change'), creep && 'creep'].filter(Boolean).join(', '),
    ]),
  ]);
  return table([['', paint.dim('old → new'), paint.dim('latest')], ...rows], 'llrl');
}

function findings(trend: Trend, paint: ChalkInstance): string[] {
  const all = findingsOf(trend);
  if (all.length === 0) return [describeCalm(trend)];
  const colours = { regressed: paint.red, improved: paint.green, changed: paint.yellow };
  const rows = all.slice(0, MAX_FINDINGS).map((finding) => {
    const { id, metric, movement, isCreep } = finding;
    return [
      colours[movement.verdict](isCreep ? 'creep' : movement.verdict),
      oneLine(id),
      describeSize(movement, metric),
      describeLevels(movement, metric),
      paint.cyan(oneLine(describeRange(movement, trend))),
      oneLine(describeWhere(finding, trend)).slice(0, 60),
    ];
  });
  const more = all.length - rows.length;
  return [...table(rows, 'llrlll'), ...(more > 0 ? [paint.dim(`${more} more are in --json and --out.`)] : [])];
}
