import { expect, it } from 'vitest';
import { changedLinesOf } from './changed-lines.js';
import type { WhenRun } from './when-run.js';

const LIST = `import { Chart } from '@charts/react';
import { Row } from './Row';

export function List({ rows }) {
  const style = useMemo(() => ({ height: 32 }), []);
  return (
    <Chart dots={false}>
      <Row style={style} rows={rows} />
    </Chart>
  );
}

function unused() {
  return 1;
}
`;

const onlyList: WhenRun = (_, name) => (name.startsWith('List') ? 'steps' : undefined);
const linesAfter = (after: string, before = LIST, file = 'src/List.jsx') =>
  changedLinesOf({ pass: 'changes', against: 'base', files: [{ file, before, after }], packages: [] }, onlyList);

it('follows a variable to the prop that it is given as', () => {
  expect(linesAfter(LIST.replace('useMemo(() => ({ height: 32 }), [])', '{ height: 32 }'))).toMatchObject([
    {
      line: 5,
      functions: ['List'],
      feeds: expect.arrayContaining([expect.objectContaining({ element: 'Row', prop: 'style' })]),
      removed: expect.arrayContaining(['useMemo']),
    },
  ]);
});

it('tells which prop of a line changed, and whose element it is', () => {
  expect(linesAfter(LIST.replace('rows={rows}', 'rows={[...rows]}'))[0]!.feeds.map(({ prop }) => prop)).not.toContain(
    'style',
  );
  expect(linesAfter(LIST.replace('{false}', '{true}'))[0]!.feeds[0]).toEqual({
    element: 'Chart',
    prop: 'dots',
    from: '@charts/react',
  });
});

it('gives the diff around a line', () => {
  expect(linesAfter(LIST.replace('{false}', '{true}'))[0]!.hunk).toBe(
    [
      '@@ -6,3 +6,3 @@',
      ' return (',
      '-  <Chart dots={false}>',
      '+  <Chart dots={true}>',
      '     <Row style={style} rows={rows} />',
    ].join('\n'),
  );
});

it('puts lines that were only removed on the line that follows them', () => {
  expect(linesAfter(LIST.replace('      <Row style={style} rows={rows} />\n', ''))).toMatchObject([
    { line: 8, code: '</Chart>', added: [] },
  ]);
});

it.each([
  ['code that never ran', LIST.replace('return 1', 'return 2')],
  ['a comment', LIST.replace('  return (', '  // The chart.\n  return (')],
  ['indentation and quotes', LIST.replaceAll('  ', '\t').replaceAll("'", '"')],
  ['line ends', LIST.replaceAll('\n', '\r\n')],
])('leaves out %s', (_, after) => {
  expect(linesAfter(after)).toEqual([]);
});

it('knows an import by what it imports', () => {
  expect(linesAfter(LIST.replace("'./Row'", "'./rows/Row'"))).toMatchObject([{ line: 2, imports: './rows/Row' }]);
});

it('shows what was removed, and not the bracket that follows it', () => {
  expect(linesAfter(LIST, LIST.replace('  );\n', '  );\n  stop();\n'))).toMatchObject([{ code: 'stop();' }]);
});

it('has only the versions of a manifest', () => {
  const manifest = (version: string) =>
    `{\n"version": "${version}",\n"main": "${version}.js",\n"charts": "^${version}"\n}`;
  expect(linesAfter(manifest('2.0.0'), manifest('1.0.0'), 'package.json')).toMatchObject([
    { line: 4, dependency: 'charts' },
  ]);
});

it('takes a file that does not parse line by line', () => {
  expect(linesAfter('<template>\n{{ b }\n', '<template>\n{{ a }\n')).toMatchObject([
    { line: 2, added: ['b'], removed: ['a'] },
  ]);
});

it('keeps a line on which only a bracket moved', () => {
  const before = LIST.replace('rows={rows}', 'rows={useStore((s) => s.rows[0])}');
  expect(linesAfter(before.replace('rows[0])', 'rows)[0]'), before)).toMatchObject([{ line: 8 }]);
});

it('reads every line of a large added table', () => {
  const rows = Array.from({ length: 5000 }, (_, i) => `  { id: ${i}, read: () => ${i} },\n`).join('');
  const files = [{ file: 'tokens.js', before: '', after: `export const TOKENS = [\n${rows}];\n` }];
  const lines = changedLinesOf({ pass: 'changes', against: 'base', files, packages: [] }, () => 'before');
  expect(lines[5000]).toMatchObject({ line: 5001, declares: ['TOKENS'] });
});
