import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Tokens } from 'marked';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { z } from 'zod';
import { METRICS } from '../../src/analyse/metrics/all.js';
import type { Metric } from '../../src/analyse/metrics/metric.js';
import { RULES } from '../../src/analyse/verdict/check.js';
import { EXIT } from '../../src/core/exit-code.js';
import { LIMITS, MEGABYTE } from '../../src/core/limits.js';
import { configSchema, scenarioSchema } from '../../src/project/scenario/schema.js';
import { formatValue } from '../../src/report/figures.js';
import { ROOT } from '../support/cli.js';
import { commandFlags, ownVariables } from '../support/program.js';
import { spansIn, tokensOf } from './pages.js';

/** The tables between a heading and the next, as rows of cells. */
function tablesUnder(heading: string) {
  const tokens = tokensOf('docs/reference.md').filter(({ type }) => type === 'heading' || type === 'table');
  const after = tokens.slice(tokens.findIndex((token) => token.type === 'heading' && token.text === heading) + 1);
  const end = after.findIndex(({ type }) => type === 'heading');
  const tables = after.slice(0, end < 0 ? undefined : end) as Tokens.Table[];
  return tables.map(({ rows }) => rows.map((cells) => cells.map(({ text }) => text)));
}

/** The first table under a heading, with a row for each name in its first column. */
function rowsUnder(heading: string) {
  return tablesUnder(heading)[0]!.flatMap(([names, ...cells]) =>
    spansIn(names!).map((name) => ({ name, bold: names!.includes(`**\`${name}\`**`), cells })),
  );
}

const namesUnder = (heading: string) =>
  rowsUnder(heading)
    .map(({ name }) => name)
    .sort();

it('has every command with its flags', () => {
  const groups = tablesUnder('Commands')[1]!;
  const flagsIn = (cell: string): string[] => [
    ...spansIn(cell),
    ...groups.flatMap(([group, flags]) => (cell.includes(group!) ? flagsIn(flags!) : [])),
  ];
  const listed = rowsUnder('Commands').map(({ name, cells }) => [name, flagsIn(cells[0]!).sort()]);
  expect(Object.fromEntries(listed)).toEqual(commandFlags());
});

it('has every exit code and variable', () => {
  const codes = tablesUnder('Exit codes')[0]!.map(([code]) => Number(code));
  expect(codes).toEqual(expect.arrayContaining(Object.values(EXIT)));
  expect(namesUnder('Environment').filter((name) => name.startsWith('CV_BENCH_'))).toEqual(ownVariables());
});

it('has every limit', () => {
  const figures = tablesUnder('Limits')[0]!.flatMap(([, most]) => [...most!.matchAll(/(\d[\d,]*) (\w+)/g)]);
  const listed = figures.map(
    ([, digits, unit]) => Number(digits!.replaceAll(',', '')) * (unit === 'MB' ? MEGABYTE : 1),
  );
  expect(listed).toEqual(Object.values(LIMITS));
});

function thresholdOf({ better, unit, threshold: { percent, floor } }: Metric) {
  const parts = [percent > 0 && `${percent}%`, formatValue(floor, unit).replace(/\.0\b/, '')];
  return better === 'neither' ? '' : parts.filter(Boolean).join(' and ');
}

it('has every metric with its pass and threshold, and in bold if it gates', () => {
  const listed = rowsUnder('Metrics').map(({ name, bold, cells }) => [name, [cells[0], cells[1], bold]]);
  const real = METRICS.map((metric) => [metric.id, [metric.pass, thresholdOf(metric), metric.gated === true]]);
  expect(Object.fromEntries(listed)).toEqual(Object.fromEntries(real));
});

interface Shape {
  properties: Record<string, Shape>;
  items: Shape;
  default?: unknown;
  $ref?: string;
  $defs?: Record<string, Shape>;
}

const shapeOf = (schema: z.ZodType) =>
  z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' }) as unknown as Shape;
const scenario = shapeOf(scenarioSchema);
const { app, feed, steps } = scenario.properties;

it.each([
  ['Config', shapeOf(configSchema)],
  ['Scenario', scenario],
  ['Steps', scenario.$defs![steps!.items.$ref!.replace('#/$defs/', '')]!],
  ['`app`', app!],
  ['`app.native`', app!.properties.native!],
  ['`app.device`', app!.properties.device!],
  ['`feed`', feed!],
])('has every key of %s, with its default', (heading, { properties }) => {
  expect(namesUnder(heading)).toEqual(Object.keys(properties).sort());
  for (const { name, cells } of rowsUnder(heading)) {
    const usual = properties[name]!.default;
    if (usual === undefined || ['[]', '{}'].includes(JSON.stringify(usual))) continue;
    expect(parse(spansIn(cells[0]!)[0] ?? ''), name).toEqual(usual);
  }
});

it("has the rule's rows in its order", () => {
  const table = /### The rule\n[^]*?\n\n(\| Rule[^]*?)\n\n/.exec(
    readFileSync(join(ROOT, 'docs', 'method.md'), 'utf8'),
  )![1]!;
  expect([...table.matchAll(/^\| `([\w-]+)`/gm)].map(([, rule]) => rule)).toEqual(RULES);
});
