import { RAN, type CoverageSamples, type Ran } from '../../core/run/change-coverage.js';
import type { ChangedFile } from '../../core/run/changes.js';
import { groupBy } from '../group-by.js';
import { namedFunctions } from '../readers/source/function-names.js';
import { changedLinesOf } from './changed-lines.js';
import { isScript } from './file-kinds.js';
import type { WhenRun } from './when-run.js';

type Line = CoverageSamples['lines'][number];

/** How much of a change was measured. */
export interface ChangeCoverage {
  changed: number;
  ran: number;
  /** Of those that ran, the ones that did so only before the steps. */
  whileLoading: number;
  notRun: { file: string; line: number }[];
  files: { file: string; changed: number; ran: number; whileLoading: number }[];
}

/** By file and line, for the lines that a loaded script has code of. A file that none has is absent. */
export type RanLines = Map<string, Map<number, Ran>>;

/** A line that no script has code of was inlined or dropped by the bundler, or ran in a worker. It then goes by its function. */
export function coverLines(changed: ChangedFile[], ranLines: RanLines, whenRun: WhenRun): Line[] {
  const files = changed.filter(({ file }) => isScript(file));
  const beginning = new Map(
    files.map(({ file, after }) => [file, new Map(namedFunctions(after, file).map(({ line, name }) => [line, name]))]),
  );
  const lines = changedLinesOf({ files, packages: [] }, () => 'steps');
  return lines
    .filter(({ imports, code }) => imports === undefined && /\w/.test(code))
    .map(({ file, line, functions: [name = beginning.get(file)?.get(line)] }) => {
      const when = name === undefined ? ranLines.has(file) && 'before' : whenRun(file, name);
      return { file, line, ran: ranLines.get(file)?.get(line) ?? (when === 'steps' ? 'steps' : when ? 'load' : 'no') };
    });
}

/** A line ran if it did in any scenario. */
export function addUpCoverage(all: Line[]): ChangeCoverage {
  const lines = [...groupBy(all, ({ file, line }) => `${line} ${file}`).values()]
    .flatMap((same) => same.toSorted((a, b) => RAN.indexOf(a.ran) - RAN.indexOf(b.ran)).slice(0, 1))
    .sort((a, b) => a.file.localeCompare(b.file, 'en') || a.line - b.line);
  const count = (some: Line[]): Pick<ChangeCoverage, 'changed' | 'ran' | 'whileLoading'> => ({
    changed: some.length,
    ran: some.filter(({ ran }) => ran !== 'no').length,
    whileLoading: some.filter(({ ran }) => ran === 'load').length,
  });
  return {
    ...count(lines),
    notRun: lines.filter(({ ran }) => ran === 'no').map(({ file, line }) => ({ file, line })),
    files: [...groupBy(lines, ({ file }) => file)].map(([file, some]) => ({ file, ...count(some) })),
  };
}
