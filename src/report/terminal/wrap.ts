import { stripVTControlCharacters } from 'node:util';
import { width } from './text.js';

/** A word with the spaces before it. A command between backticks is one word, and a CI runner's `::` never begins a line. */
const WORD = / *(?:`[^`]*`|[^ ])+(?: +::[^ ]*)*/g;
/** A margin, a list's mark, or the cells of a table before its last. */
const HANG = /^(?:.* {2}(?=\S)| *(?:\d+\.|-) | *)/;
const NARROWEST_TEXT = 30;

/** Breaks long lines between words, and lines the rest up with the text that it continues. Quoted code is left alone. */
export function wrap(text: string, columns: number): string {
  return text
    .split('\n')
    .flatMap((line) => (width(line) <= columns || line.includes('│') ? line : broken(line, columns)))
    .join('\n');
}

function broken(line: string, columns: number): string[] {
  const start = stripVTControlCharacters(line).slice(0, Math.max(0, columns - NARROWEST_TEXT));
  const margin = ' '.repeat(width(HANG.exec(start)?.[0]));
  const lines: string[] = [];
  for (const [word] of line.matchAll(WORD)) {
    const last = lines.pop();
    if (last === undefined) lines.push(word);
    else if (width(last + word) <= columns) lines.push(last + word);
    else lines.push(last, margin + word.trimStart());
  }
  return lines;
}
