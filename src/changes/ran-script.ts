/** A script as an engine ran it. */
export interface RanScript {
  source: string;
  isModule: boolean;
  /** The functions that were never called: where each begins, by where it ends. */
  idle: ReadonlyMap<number, number>;
  /** What was given to `eval` or `Function`. A function that is never called may be run from its text. */
  evaluated?: string[];
}

/** Up to a function's body, where its parameters are plain enough to see their end. */
const HEAD = /^(?!class\b)(?:[\w$\s*]*\([^()'"`/]*\)\s*(?:\{|=>)|[\w$]+\s*=>)/;

export function isEvaluated({ source, evaluated = [] }: RanScript, from: number, to: number): boolean {
  const inside = source.slice(from, to).trim();
  return inside !== '' && evaluated.some((text) => text.includes(inside));
}

/** Whether two scripts differ only in the bodies of functions that neither called. It is quick, and blind to renaming. */
export function differOnlyWhereIdle(
  base: RanScript,
  head: RanScript,
  withoutTail: (source: string) => string,
): boolean {
  const [before, after] = [withoutTail(base.source), withoutTail(head.source)];
  const headEnds = new Map([...head.idle].map(([end, start]) => [start, end]));
  for (let [from, shift] = [0, 0]; ;) {
    let at = from;
    while (at < before.length && before.charCodeAt(at) === after.charCodeAt(at + shift)) at++;
    if (at === before.length) return at + shift === after.length;
    const [end, start] = [...base.idle].find(([end, start]) => from <= start && start < at && at <= end) ?? [];
    if (end === undefined || start === undefined) return false;
    const [otherEnd, opening] = [headEnds.get(start + shift), HEAD.exec(before.slice(start, at))?.[0].length];
    if (otherEnd === undefined || opening === undefined || otherEnd < at + shift) return false;
    if (isEvaluated(base, start + opening, end - 1) || isEvaluated(head, start + shift + opening, otherEnd - 1))
      return false;
    [from, shift] = [end, otherEnd - end];
  }
}
