import { diffArrays } from 'diff';
import type { ChangedFile } from '../../core/run/changes.js';

/** One line of the head that the diff touches. */
export interface Edit {
  line: number;
  /** Its text. In place of a lone bracket, that of the hunk's first line. */
  code: string;
  /** The words and signs that it gained and lost. Where whole lines went, the line that follows them has lost theirs. */
  added: string[];
  removed: string[];
  /** Where in the head's text they are, or were. */
  offsets: number[];
  /** Shared by the lines of one hunk. */
  hunkIndex: number;
  /** The diff around it, in the unified form. */
  hunk: string;
}

interface Token {
  text: string;
  line: number;
  offset: number;
}

interface Row {
  sign: ' ' | '-' | '+';
  text: string;
  /** One-based. A line that one side lacks has the number of the next that it has. */
  before: number;
  after: number;
}

const TOKEN = /[\p{L}_$][\p{L}\d_$]*|\d[\d_.]*|\.\.\.|=>|\S/gu;
const COMMENT = /^\s*(\/\/|\/\*|\*|\{\/\*)/;
/** A formatter adds and removes these. */
const ONLY_FORM = /^[,;'"]$/;
const BRACKET = /^[(){}]$/;
const AROUND = { context: 1, changed: 5 };
/** A diff takes time by the square of what differs. */
const MAX_EDITS = 2000;

export const linesOf = (text: string): string[] => (text === '' ? [] : text.split(/\r?\n/));

export function editsIn({ before, after }: ChangedFile): Edit[] {
  const rows = rowsOf(linesOf(before), linesOf(after));
  const starts = [0, ...[...after.matchAll(/\n/g)].map(({ index }) => index + 1)];
  const tokensOf = ({ text, after: line }: Row): Token[] =>
    COMMENT.test(text)
      ? []
      : [...text.matchAll(TOKEN)].map(({ 0: word, index }) => ({
          text: word,
          line,
          offset: (starts[line - 1] ?? 0) + index,
        }));

  const rowByLine = new Map(rows.flatMap(({ sign, after: line }, index) => (sign === '-' ? [] : [[line, index]])));
  const edits = new Map<number, Edit>();
  const note = (kind: 'added' | 'removed', words: string[], at: Token, hunkIndex: number): void => {
    const meant = words.filter((word) => !ONLY_FORM.test(word));
    if (meant.length === 0) return;
    const row = rowByLine.get(at.line) ?? -1;
    const edit = edits.get(at.line) ?? {
      line: at.line,
      code: ([rows[row], rows[hunkIndex]].find((each) => each && /\w/.test(each.text))?.text ?? '')
        .trim()
        .slice(0, 200),
      added: [],
      removed: [],
      offsets: [],
      hunkIndex,
      hunk: hunkAt(rows, row),
    };
    for (const word of meant) edit[kind].push(word);
    edit.offsets.push(at.offset);
    edits.set(at.line, edit);
  };

  for (let from = 0; from < rows.length; from++) {
    if (rows[from]?.sign === ' ') continue;
    let to = from;
    while (rows[to] && rows[to]?.sign !== ' ') to++;
    const [old = [], fresh = []] = ['-', '+'].map((wanted) =>
      rows
        .slice(from, to)
        .filter(({ sign }) => sign === wanted)
        .flatMap(tokensOf),
    );
    const next = rows[to] ?? rows.findLast(({ sign }) => sign !== '-');
    const following =
      next && (tokensOf(next)[0] ?? { text: '', line: next.after, offset: starts[next.after - 1] ?? 0 });
    const [was, is] = [old.map(({ text }) => text), fresh.map(({ text }) => text)];
    let position = 0;
    for (const { value, added, removed } of diffOr(was, is)) {
      const at = fresh[position] ?? fresh.at(-1) ?? following;
      if (removed && at) note('removed', value, at, from);
      if (added)
        for (const token of fresh.slice(position, position + value.length)) note('added', [token.text], token, from);
      if (!removed) position += value.length;
    }
    from = to;
  }
  // A bracket that moves along its line can change what the line means. One that only comes or goes follows another change.
  return [...edits.values()].filter(
    ({ added, removed }) =>
      [...added, ...removed].some((word) => !BRACKET.test(word)) || (added.length > 0 && removed.length > 0),
  );
}

function diffOr(before: string[], after: string[]): { value: string[]; added: boolean; removed: boolean }[] {
  const whole = [
    { value: before, added: false, removed: true },
    { value: after, added: true, removed: false },
  ];
  if (before.length === 0 || after.length === 0) return whole;
  return diffArrays(before, after, { maxEditLength: MAX_EDITS }) ?? whole;
}

function rowsOf(before: string[], after: string[]): Row[] {
  const next = { before: 1, after: 1 };
  // Without their indentation, so that wrapping a block does not change all of it.
  const [was, is] = [before.map((line) => line.trim()), after.map((line) => line.trim())];
  return diffOr(was, is).flatMap(({ value, added, removed }) =>
    value.map((): Row => {
      const text = (removed ? before[next.before - 1] : after[next.after - 1]) ?? '';
      const row: Row = { sign: added ? '+' : removed ? '-' : ' ', text, ...next };
      if (!added) next.before++;
      if (!removed) next.after++;
      return row;
    }),
  );
}

function hunkAt(rows: Row[], index: number): string {
  const reach = (step: number): number => {
    let end = index;
    while (Math.abs(end - index) < AROUND.changed && (rows[end + step]?.sign ?? ' ') !== ' ') end += step;
    return end + step * AROUND.context;
  };
  const shown = rows.slice(Math.max(0, reach(-1)), reach(1) + 1);
  const span = (side: 'before' | 'after', lacking: Row['sign']): string =>
    `${shown[0]?.[side]},${shown.filter(({ sign }) => sign !== lacking).length}`;
  const indent = Math.min(
    ...shown.filter(({ text }) => text.trim()).map(({ text }) => text.length - text.trimStart().length),
  );
  const lines = shown.map(({ sign, text }) => `${sign}${text.slice(indent, indent + 200)}`.trimEnd());
  return [`@@ -${span('before', '+')} +${span('after', '-')} @@`, ...lines].join('\n');
}
