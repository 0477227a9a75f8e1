import type { ChangedFile, Changes } from '../../core/run/changes.js';
import { editsIn, linesOf, type Edit } from './edits.js';
import { isScript, isStyle } from './file-kinds.js';
import { SourceFile, type Surroundings } from './surroundings.js';

/** Whether a function of the user's ran in the steps, or only before them. */
export type WhenRun = (file: string, name: string) => 'steps' | 'before' | undefined;

/** A changed line that can have had an effect, with what is known of it. */
export interface ChangedLine extends Omit<Edit, 'hunk' | 'offsets'>, Omit<Surroundings, 'inert'> {
  file: string;
  hunk: string | undefined;
  /** All that it has, changed or not, and those that it has lost. */
  words: string[];
  /** The packages whose imports it names. */
  packages: string[];
  /** The package whose version it sets. */
  dependency?: string | undefined;
  /** It only moves or renames what the base had. */
  familiar: boolean;
  runsInSteps: boolean;
  /** Both sides have it, and only the head runs it. */
  switched?: boolean | undefined;
  inHook: boolean;
  adds(word: RegExp): boolean;
  drops(word: RegExp): boolean;
  mentions(word: RegExp): boolean;
}

const NOWHERE = { functions: [], calls: [], declares: [], feeds: [], readers: [], inert: false };
const DEPENDENCY = /^"([^"]+)"\s*:\s*"(?:[~^>=]*\d[\d.x]*(?:["+ -])|npm:|workspace:|catalog:)/;

/** The changed lines that ran or were loaded. */
export function changedLinesOf({ files, packages, switched }: Changes, whenRun: WhenRun): ChangedLine[] {
  const edited = withRenames(files).map((file) => ({ file, edits: editsIn(file) }));
  const isFamiliar = familiarity(
    files,
    edited.flatMap(({ edits }) => edits),
  );
  const lines = edited.flatMap(({ file: { file, after }, edits }) => {
    const source = isScript(file) ? new SourceFile(after, file) : undefined;
    return edits.flatMap((edit) => {
      const { inert, ...around } = source?.around(edit.offsets, edit.removed) ?? NOWHERE;
      const dependency = file.endsWith('package.json') ? DEPENDENCY.exec(edit.code)?.[1] : undefined;
      // A bracket that moves along its line can change what the line means.
      const moves = edit.added.length > 0 && edit.removed.length > 0 && /\w/.test(edit.code);
      const onlyBrackets = !moves && [...edit.added, ...edit.removed].every((word) => /^[(){}]$/.test(word));
      if (inert || onlyBrackets || (file.endsWith('package.json') && (!dependency || dependency === 'version')))
        return [];
      // A function that is new and never called is still made by the one around it, as a new prop is.
      const [inner, outer] = around.functions.map((name) => whenRun(file, name));
      const makesValue = around.feeds.length > 0 || around.declares.length > 0;
      const ran =
        around.functions.length === 0
          ? 'before'
          : (inner ?? (makesValue ? (outer ?? (around.functions.length === 1 ? 'before' : undefined)) : undefined));
      if (!ran && !isStyle(file)) return [];
      const words = [...(edit.code.match(/[\w$]+/g) ?? []), ...around.calls.slice(0, 1)];
      const used = [...words.map((word) => source?.imports.get(word)), ...around.feeds.map(({ from }) => from)];
      const runsInSteps = ran === 'steps' || around.readers.some((name) => whenRun(file, name) === 'steps');
      const facts = {
        dependency,
        familiar: isFamiliar(edit),
        runsInSteps,
        packages: used.filter((name) => name !== undefined),
      };
      return [lineOf(file, edit, around, facts)];
    });
  });
  // A version can change in the lockfile alone.
  const unasked = packages.flatMap(({ name, at }) =>
    at && !lines.some(({ dependency }) => dependency === name)
      ? [
          lineOf(at.file, { ...at, added: [], removed: [], hunkIndex: -at.line, hunk: undefined }, NOWHERE, {
            dependency: name,
            familiar: false,
            runsInSteps: false,
            packages: [],
          }),
        ]
      : [],
  );
  return switched ? lines.map((line) => ({ ...line, hunk: undefined, switched })) : [...lines, ...unasked];
}

function lineOf(
  file: string,
  edit: Pick<ChangedLine, keyof Edit & keyof ChangedLine>,
  around: Omit<Surroundings, 'inert'>,
  facts: Pick<ChangedLine, 'dependency' | 'familiar' | 'runsInSteps' | 'packages'>,
): ChangedLine {
  const has = (some: string[]) => (pattern: RegExp) => some.some((word) => pattern.test(word));
  const words = [...(edit.code.match(/[\w$]+/g) ?? []), ...edit.removed];
  return {
    ...edit,
    ...around,
    ...facts,
    file,
    inHook: around.calls.some((name) => /^use[A-Z]|^createSelector$/.test(name)),
    adds: has(edit.added),
    drops: has(edit.removed),
    words,
    mentions: has(words),
  };
}

/** A new file that has most of a deleted one's lines is that file. */
function withRenames(files: ChangedFile[]): ChangedFile[] {
  const deleted = files
    .filter(({ after }) => after === '')
    .map(({ before }) => ({ before, lines: new Set(linesOf(before)) }));
  return files
    .filter(({ after }) => after !== '')
    .map((file) => {
      const lines = file.before === '' ? linesOf(file.after).filter((line) => line.trim()) : [];
      const origin = deleted.find((each) => lines.filter((line) => each.lines.has(line)).length > lines.length / 2);
      return origin ? { ...file, before: origin.before } : file;
    });
}

function familiarity(files: ChangedFile[], edits: Edit[]): (edit: Edit) => boolean {
  const oldLines = new Set(files.flatMap(({ before }) => linesOf(before).map((line) => line.trim())));
  const swapOf = ({ added, removed }: Edit): string | undefined =>
    new Set(added).size === 1 && new Set(removed).size === 1 && /^[A-Za-z_$]/.test(added.join())
      ? `${removed[0]} ${added[0]}`
      : undefined;
  const swaps = new Map<string | undefined, number>();
  for (const swap of edits.map(swapOf)) swaps.set(swap, (swaps.get(swap) ?? 0) + 1);
  return (edit) => {
    const swap = swapOf(edit);
    const renames = swap !== undefined && swaps.get(swap) !== 1;
    return renames || (edit.removed.length === 0 && oldLines.has(edit.code));
  };
}
