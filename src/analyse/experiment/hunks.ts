import { diffArrays } from 'diff';

/** One file's bytes on each side, as Latin-1, so that any file comes back as it was. Undefined where a side lacks it. */
export interface FileVersions {
  file: string;
  before: string | undefined;
  after: string | undefined;
}

/** A part of a diff that can be undone by itself. */
export interface Hunk {
  file: string;
  /** How many of the head's lines come before it. */
  offset: number;
  /** With their line ends. */
  added: string[];
  removed: string[];
  /** It is the whole file: one that is new, deleted, binary or generated. */
  isWhole: boolean;
}

export const LOCKFILE = /(^|\/)(package-lock\.json|npm-shrinkwrap\.json|pnpm-lock\.yaml|yarn\.lock|bun\.lockb?)$/;
const MAX_EDITS = 4000;
const MAX_LINE = 2000;

const linesIn = (text = ''): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];
const wordsIn = (line: string): string[] => line.match(/[\w$]+|\S/g) ?? [];

export function hunksOf({ file, before, after }: FileVersions): Hunk[] {
  const [removed, added] = [linesIn(before), linesIn(after)];
  const isText = [...removed, ...added].every((line) => line.length < MAX_LINE && !line.includes('\0'));
  const isEdited = before !== undefined && after !== undefined && isText && !LOCKFILE.test(file);
  const parts = isEdited ? diffArrays(removed, added, { maxEditLength: MAX_EDITS }) : undefined;
  if (!parts) return before === after ? [] : [{ file, offset: 0, added, removed, isWhole: true }];

  const hunks: Hunk[] = [];
  let [offset, isOpen] = [0, false];
  for (const part of parts) {
    const isChange = part.added || part.removed;
    if (isChange && !isOpen) hunks.push({ file, offset, added: [], removed: [], isWhole: false });
    const hunk = hunks.at(-1);
    if (isChange && hunk) hunk[part.added ? 'added' : 'removed'] = part.value;
    if (!part.removed) offset += part.count;
    isOpen = isChange;
  }
  return hunks.flatMap(splitByLine);
}

/** Neighbouring lines that were each edited a little are separate changes. */
function splitByLine(hunk: Hunk): Hunk[] {
  const { added, removed, offset } = hunk;
  const isEditOf = (line: string, index: number): boolean => {
    const [old, fresh] = [wordsIn(removed[index] ?? ''), wordsIn(line)];
    return old.filter((word) => fresh.includes(word)).length > old.length / 2;
  };
  if (added.length !== removed.length || !added.every(isEditOf)) return [hunk];
  return added.map((line, index) => ({
    ...hunk,
    offset: offset + index,
    added: [line],
    removed: removed.slice(index, index + 1),
  }));
}

/** The head's file with some of its hunks undone. */
export function undo({ before, after }: FileVersions, hunks: Hunk[]): string | undefined {
  if (hunks.length === 0) return after;
  if (hunks.some(({ isWhole }) => isWhole)) return before;
  return hunks
    .toSorted((a, b) => b.offset - a.offset)
    .reduce(
      (lines, { offset, added, removed }) => lines.slice(0, offset).concat(removed, lines.slice(offset + added.length)),
      linesIn(after),
    )
    .join('');
}

export const rangeOf = ({ file, offset, added }: Hunk): { file: string; from: number; to: number } => ({
  file,
  from: offset + 1,
  to: offset + Math.max(added.length, 1),
});

export const asText = (bytes = ''): string => Buffer.from(bytes, 'latin1').toString();

export const isImport = ({ added, removed }: Hunk): boolean =>
  [...added, ...removed].every((line) => /^\s*(import\b|$)/.test(line));
