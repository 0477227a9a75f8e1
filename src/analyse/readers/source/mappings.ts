/** A mapping's fields. Lines and columns are zero-based, and `source` is an index, or -1. */
export interface Mapping {
  builtColumn: number;
  source: number;
  line: number;
  column: number;
}

/** The fifth, a name, is not kept. */
const FIELDS = 4;
const [COMMA, SEMICOLON] = [44, 59];
const DIGITS = new Uint8Array(128);
[...'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/'].forEach(
  (digit, value) => (DIGITS[digit.charCodeAt(0)] = value),
);

/**
 * The `mappings` of a source map, in one typed array. The usual decoders make an array for each, which takes five times
 * the memory, and a large app has millions. The format is at https://tc39.es/ecma426/#sec-mappings.
 */
export class Mappings {
  private readonly values: Int32Array;
  /** Where each built line's mappings begin, and where the last one's end. */
  private readonly rows = [0];

  constructor(text: string) {
    let most = 1;
    for (let at = 0; at < text.length; at++)
      if (text.charCodeAt(at) === COMMA || text.charCodeAt(at) === SEMICOLON) most++;
    const values = (this.values = new Int32Array(most * FIELDS).fill(-1));
    const sums = new Int32Array(FIELDS);
    let [count, field, value, shift, isSorted] = [0, 0, 0, 0, true];
    for (let at = 0; at <= text.length; at++) {
      const code = at < text.length ? text.charCodeAt(at) : SEMICOLON;
      if (code === COMMA || code === SEMICOLON) {
        if (field > 0) count++;
        field = 0;
        if (code === COMMA) continue;
        if (!isSorted) this.sort(this.rows.at(-1) ?? 0, count);
        this.rows.push(count);
        [sums[0], isSorted] = [0, true];
        continue;
      }
      const digit = DIGITS[code] ?? 0;
      value |= (digit & 31) << shift;
      shift += 5;
      if (digit & 32) continue;
      if (field === 0 && value & 1) isSorted = false;
      if (field < FIELDS)
        values[count * FIELDS + field] = sums[field] = (sums[field] ?? 0) + (value & 1 ? -(value >>> 1) : value >>> 1);
      field++;
      value = shift = 0;
    }
  }

  /** The first mapping at a built position, or else the nearest on its line in a direction. */
  find(row: number, column: number, direction: 'before' | 'after'): Mapping | undefined {
    const [from = 0, to = 0] = [this.rows[row], this.rows[row + 1]];
    const firstFrom = (wanted: number): number => {
      let [low, high] = [from, to];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (this.columnOf(middle) < wanted) low = middle + 1;
        else high = middle;
      }
      return low;
    };
    const next = firstFrom(column);
    const index = direction === 'after' || (next < to && this.columnOf(next) === column) ? next : next - 1;
    return index >= from && index < to ? this.at(index) : undefined;
  }

  forEach(visit: (mapping: Mapping, row: number) => void): void {
    for (let row = 0, index = 0; row + 1 < this.rows.length; row++)
      for (const end = this.rows[row + 1] ?? 0; index < end; index++) visit(this.at(index), row);
  }

  private columnOf(index: number): number {
    return this.values[index * FIELDS] ?? 0;
  }

  private at(index: number): Mapping {
    const [{ values }, at] = [this, index * FIELDS];
    return {
      builtColumn: values[at] ?? 0,
      source: values[at + 1] ?? -1,
      line: values[at + 2] ?? 0,
      column: values[at + 3] ?? 0,
    };
  }

  private sort(from: number, to: number): void {
    const order = Array.from({ length: to - from }, (_, index) => from + index);
    const sorted = order
      .sort((a, b) => this.columnOf(a) - this.columnOf(b))
      .map((index) => this.values.slice(index * FIELDS, (index + 1) * FIELDS));
    sorted.forEach((fields, index) => this.values.set(fields, (from + index) * FIELDS));
  }
}
