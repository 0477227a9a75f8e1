import type { Node } from '@babel/types';
import { RAN, type CoverageSamples, type Ran } from '../../core/run/change-coverage.js';
import type { ChangedFile } from '../../core/run/changes.js';
import { groupBy } from '../group-by.js';
import { namedFunctions } from '../readers/source/function-names.js';
import { importersAmong } from '../readers/source/imports.js';
import { SyntaxTree } from '../readers/source/syntax-tree.js';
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

/** What one replay of the head has shown. */
interface Seen {
  ranLines: RanLines;
  isLoaded(file: string): boolean;
  whenRun: WhenRun;
}

/** Gives a way to ask when the changed lines ran in a replay. A line that no script has code of was inlined or dropped by the bundler, or ran in a worker. It then goes by its branch, or else its function. */
export function lineCoverage(changed: ChangedFile[]): (seen: Seen) => Line[] {
  const files = changed.filter(({ file }) => isScript(file));
  const all = changedLinesOf({ files, packages: [] }, () => 'steps');
  const byFile = groupBy(
    all.filter(({ imports, code }) => imports === undefined && /\w/.test(code)),
    ({ file }) => file,
  );
  const lines = files.flatMap(({ file, after }) => {
    const tree = new SyntaxTree(after, file);
    const beginning = new Map(namedFunctions(after, file, tree.program).map(({ line, name }) => [line, name]));
    const offsets = [...after.matchAll(/(?<=^|\n)[ \t]*/g)].map(({ index, 0: indent }) => index + indent.length);
    return (byFile.get(file) ?? []).map(({ line, functions: [name = beginning.get(line)] }) => ({
      ...{ file, line, name },
      branch: linesOfBranch(tree.pathTo(offsets[line - 1] ?? 0)),
    }));
  });
  return ({ ranLines, isLoaded, whenRun }) =>
    lines.map(({ file, line, name, branch }) => {
      const known = ranLines.get(file);
      const inBranch = known && branch && (RAN.find((ran) => branch.some((each) => known.get(each) === ran)) ?? 'no');
      const when = name === undefined ? isLoaded(file) && 'before' : whenRun(file, name);
      return { file, line, ran: known?.get(line) ?? inBranch ?? (when === 'steps' ? 'steps' : when ? 'load' : 'no') };
    });
}

/** The files that hold a file's code: itself, or where a bundler has put all its constants in place, those that import it. */
export function homesAmong(built: ReadonlyMap<string, string>): (file: string) => string[] {
  const importersOf = importersAmong(built);
  return (file) => (built.has(file) ? [file] : importersOf(file));
}

/** Of the innermost branch on a path, within its function, and without the lines of its brackets. */
function linesOfBranch(path: Node[]): number[] | undefined {
  for (const [index, node] of path.entries()) {
    const parent = path[index + 1];
    if (!parent || /Function|Method/.test(parent.type)) return undefined;
    if (!('consequent' in parent) || node === parent.test) continue;
    const parts =
      parent.type === 'SwitchCase' ? parent.consequent : node.type === 'BlockStatement' ? node.body : [node];
    const [from = 0, to = -1] = [parts[0]?.loc?.start.line, parts.at(-1)?.loc?.end.line];
    return Array.from({ length: to - from + 1 }, (_, at) => from + at);
  }
  return undefined;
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
