import { diffArrays, type ArrayChange } from 'diff';

/** One file's bytes on each side, as Latin-1, so that any file comes back as it was. Undefined where a side lacks it. */
export interface FileVersions {
  file: string;
  before: string | undefined;
  after: string | undefined;
  /** The deleted file that `before` is of. */
  movedFrom?: string;
}

/** A part of a diff that can be undone by itself: an edited line, an added statement, or lines that replace others. */
export interface Hunk {
  file: string;
  /** Its place among the file's. */
  index: number;
  /** Shared by those with no unchanged line between them, which git shows as one. */
  block: number;
  /** How many of the head's lines come before it. */
  offset: number;
  /** With their line ends. */
  added: string[];
  removed: string[];
  /** It is the whole file: one that is new, deleted, binary or generated. */
  isWhole: boolean;
}

type Lines = Pick<Hunk, 'added' | 'removed'>;

export const LOCKFILE = /(^|\/)(package-lock\.json|npm-shrinkwrap\.json|pnpm-lock\.yaml|yarn\.lock|bun\.lockb?)$/;
const MAX_EDITS = 4000;
const MAX_PAIRINGS = 2500;
const MAX_LINE = 2000;

const linesIn = (text = ''): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];
const wordsIn = (line: string): string[] => line.match(/[\w$]+|\S/g) ?? [];

export function hunksOf({ file, before, after }: FileVersions): Hunk[] {
  const [removed, added] = [linesIn(before), linesIn(after)];
  const isText = [...removed, ...added].every((line) => line.length < MAX_LINE && !line.includes('\0'));
  const isEdited = before !== undefined && after !== undefined && isText && !LOCKFILE.test(file);
  const parts = isEdited ? diffArrays(removed, added, { maxEditLength: MAX_EDITS }) : undefined;
  if (!parts) return before === after ? [] : [{ file, index: 0, block: 0, offset: 0, added, removed, isWhole: true }];

  const hunks: Hunk[] = [];
  let offset = 0;
  for (const [block, lines] of alternate(parts).entries()) {
    for (const piece of lines.isSame ? [lines] : split(lines)) {
      if (!lines.isSame)
        hunks.push({
          file,
          index: hunks.length,
          block,
          offset,
          added: piece.added,
          removed: piece.removed,
          isWhole: false,
        });
      offset += piece.added.length;
    }
  }
  return hunks;
}

/** Stretches that are the same and stretches that differ, in turn. */
function alternate(parts: ArrayChange<string>[]): (Lines & { isSame: boolean })[] {
  const stretches: (Lines & { isSame: boolean })[] = [];
  for (const { added, removed, value } of parts) {
    const isSame = !added && !removed;
    if (stretches.at(-1)?.isSame !== isSame) stretches.push({ added: [], removed: [], isSame });
    Object.assign(stretches.at(-1) ?? {}, removed ? { removed: value } : { added: value });
  }
  return stretches;
}

function isEditOf(old: string, fresh: string): boolean {
  const [before, after] = [wordsIn(old), wordsIn(fresh)];
  return before.filter((word) => after.includes(word)).length > 0.6 * before.length;
}

/** A harmless line may stand right beside a harmful one. */
function split({ added, removed }: Lines): Lines[] {
  const parts =
    added.length * removed.length <= MAX_PAIRINGS ? diffArrays(removed, added, { comparator: isEditOf }) : undefined;
  const old = [...removed];
  return (parts ? alternate(parts) : [{ added, removed, isSame: false }]).flatMap((lines) => {
    if (lines.isSame) return lines.added.map((line) => ({ added: [line], removed: old.splice(0, 1) }));
    old.splice(0, lines.removed.length);
    return lines.removed.length > 0 ? [lines] : statementsIn(lines.added).map((some) => ({ added: some, removed: [] }));
  });
}

/** As a formatter lays them out: each begins at the least indentation, and with a word or a tag. */
function statementsIn(lines: string[]): string[][] {
  const indentOf = (line: string): number => (line.trim() === '' ? Infinity : line.length - line.trimStart().length);
  const least = lines.reduce((indent, line) => Math.min(indent, indentOf(line)), Infinity);
  const statements: string[][] = [];
  for (const line of lines) {
    const last = statements.at(-1);
    const begins = indentOf(line) === least && /^\s*<?\w/.test(line) && last?.some((each) => /^\s*<?\w/.test(each));
    if (begins || !last) statements.push([line]);
    else last.push(line);
  }
  return statements;
}

/** The head's file with some of its hunks undone. */
export function undo({ before, after }: FileVersions, hunks: Hunk[]): string | undefined {
  if (hunks.length === 0) return after;
  if (hunks.some(({ isWhole }) => isWhole)) return before;
  return hunks
    .toSorted((a, b) => b.index - a.index)
    .reduce(
      (lines, { offset, added, removed }) => lines.slice(0, offset).concat(removed, lines.slice(offset + added.length)),
      linesIn(after),
    )
    .join('');
}

export const isSameHunk = (a: Hunk, b: Hunk): boolean => a.file === b.file && a.index === b.index;

export const rangeOf = ({ file, offset, added }: Hunk): { file: string; from: number; to: number } => ({
  file,
  from: offset + 1,
  to: offset + Math.max(added.length, 1),
});

export const asText = (bytes = ''): string => Buffer.from(bytes, 'latin1').toString();

export const isImport = ({ added, removed }: Hunk): boolean =>
  [...added, ...removed].every((line) => /^\s*(import\b|$)/.test(line));
