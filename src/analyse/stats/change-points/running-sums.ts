export interface Line {
  /** Per index. */
  slope: number;
  /** The sum of squares of the indexes about their middle. */
  spread: number;
  /** The part of the scatter that the line accounts for. */
  explained: number;
}

/** Least squares on any stretch of a series, in constant time. A stretch includes its start and not its end. */
export class RunningSums {
  /** Sums are taken about the first value, so that large counts keep their digits. */
  private readonly origin: number;
  private readonly plain: Float64Array;
  private readonly squared: Float64Array;
  private readonly weighted: Float64Array;

  constructor(values: readonly number[]) {
    this.origin = values[0] ?? 0;
    this.plain = new Float64Array(values.length + 1);
    this.squared = new Float64Array(values.length + 1);
    this.weighted = new Float64Array(values.length + 1);
    values.forEach((value, index) => {
      const offset = value - this.origin;
      this.plain[index + 1] = (this.plain[index] ?? 0) + offset;
      this.squared[index + 1] = (this.squared[index] ?? 0) + offset * offset;
      this.weighted[index + 1] = (this.weighted[index] ?? 0) + offset * index;
    });
  }

  mean(start: number, end: number): number {
    return this.origin + between(this.plain, start, end) / (end - start);
  }

  /** The sum of squares about the mean. */
  scatter(start: number, end: number): number {
    return between(this.squared, start, end) - between(this.plain, start, end) ** 2 / (end - start);
  }

  /** The split into two levels that accounts for most of the scatter. */
  step(start: number, end: number): { at: number; explained: number } {
    const { plain } = this;
    const first = plain[start] ?? 0;
    const average = between(plain, start, end) / (end - start);
    let at = start;
    let most = 0;
    for (let split = start + 1; split < end; split++) {
      const excess = (plain[split] ?? 0) - first - average * (split - start);
      const gain = (excess * excess) / ((split - start) * (end - split));
      if (gain <= most) continue;
      at = split;
      most = gain;
    }
    return { at, explained: most * (end - start) };
  }

  line(start: number, end: number): Line {
    const length = end - start;
    const spread = (length * (length * length - 1)) / 12;
    const product = between(this.weighted, start, end) - (between(this.plain, start, end) * (start + end - 1)) / 2;
    const slope = spread > 0 ? product / spread : 0;
    return { slope, spread, explained: slope * product };
  }
}

function between(sums: Float64Array, start: number, end: number): number {
  return (sums[end] ?? 0) - (sums[start] ?? 0);
}
