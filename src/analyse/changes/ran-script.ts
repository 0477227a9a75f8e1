/** A script as an engine ran it. */
export interface RanScript {
  source: string;
  isModule: boolean;
  /** The offsets at which the functions end that were never called. */
  idleEnds: ReadonlySet<number>;
  /** And those that were. A function within an idle one is in neither. */
  ranEnds?: ReadonlySet<number>;
  /** What was given to `eval` or `Function`. A function that is never called may be run from its text. */
  evaluated?: string[];
}

const STATEMENT_END = ';\n';

/**
 * The lines from the first difference to the last, as scripts of their own, in which every outer name counts. Metro
 * writes a line for each module, so this is mostly a thousandth of a bundle, and that much quicker to parse. Undefined
 * unless they have an idle function, which shows that they are code and no part of a string.
 */
export function differingLines(base: RanScript, head: RanScript): [RanScript, RanScript] | undefined {
  const range = differingRange(base.source, head.source);
  const pieces: [RanScript, RanScript] = [cutScript(base, range), cutScript(head, range)];
  return pieces.every(({ idleEnds }) => idleEnds.size > 0) ? pieces : undefined;
}

/** How many characters come before those lines, and how many after. */
export function differingRange(before: string, after: string): [from: number, left: number] {
  const most = Math.min(before.length, after.length);
  let [lead, tail] = [0, 0];
  while (lead < most && before.charCodeAt(lead) === after.charCodeAt(lead)) lead++;
  while (lead + tail < most && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const last = before.slice(0, lead).lastIndexOf(STATEMENT_END);
  const next = before.indexOf(STATEMENT_END, before.length - tail);
  return [last < 0 ? 0 : last + 1, next < 0 ? 0 : before.length - next - 1];
}

export function cutScript({ source, idleEnds, evaluated }: RanScript, [from, left]: [number, number]): RanScript {
  return {
    source: source.slice(from, source.length - left),
    isModule: false,
    idleEnds: new Set([...idleEnds].flatMap((end) => (end > from && end <= source.length - left ? [end - from] : []))),
    evaluated,
  };
}
