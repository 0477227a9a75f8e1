import stringWidth from 'string-width';

/** Users' text with its control characters made harmless, so that it cannot move the cursor or recolour the screen. */
export function plain(text: string): string {
  return (
    text
      .replace(/(?!\n)\p{Cc}/gu, (character) => (character === '\t' ? ' ' : '�'))
      // CI runners take these as commands.
      .replace(/^(\s*):(?=:)/gm, '$1: ')
      .replace(/##(?=(vso)?\[)/g, '## ')
  );
}

/** The same on one line. */
export function oneLine(text: string): string {
  return plain(text.replace(/\s*[\r\n]\s*/g, ' '));
}

export const width = (text = ''): number => stringWidth(text);

/** Lines up cells. `alignment` has an `l` or `r` for each column. */
export function table(rows: string[][], alignment: string): string[] {
  const widths = [...alignment].map((_, column) => rows.reduce((most, row) => Math.max(most, width(row[column])), 0));
  return rows.map((row) =>
    row
      .map((cell, column) => {
        const padding = ' '.repeat(Math.max(0, (widths[column] ?? 0) - width(cell)));
        return alignment[column] === 'r' ? padding + cell : cell + padding;
      })
      .join('  ')
      .trimEnd(),
  );
}

/** The first of these layouts that fits, or else the last. */
export function firstThatFits(layouts: string[][], columns: number): string[] {
  return layouts.find((lines) => lines.every((line) => width(line) <= columns)) ?? layouts.at(-1) ?? [];
}
