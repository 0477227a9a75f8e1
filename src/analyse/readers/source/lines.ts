/** Converts between offsets and zero-based lines and columns of a text. */
export class Lines {
  private readonly starts = [0];

  constructor(private readonly text: string) {
    for (const { index, 0: lineBreak } of text.matchAll(/\r\n|[\n\r\u2028\u2029]/g))
      this.starts.push(index + lineBreak.length);
  }

  position(offset: number): { line: number; column: number } {
    let [low, high] = [0, this.starts.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if ((this.starts[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low, column: offset - (this.starts[low] ?? 0) };
  }

  offset(line: number, column: number): number {
    return (this.starts[line] ?? this.text.length) + column;
  }

  /** The start of a line, trimmed. */
  excerpt(line: number): string {
    return this.from(line, 0).trim();
  }

  /** Up to 200 characters of a line. */
  from(line: number, column: number): string {
    const start = this.offset(line, column);
    return this.text.slice(start, Math.min(this.offset(line + 1, 0), start + 200));
  }
}
