/** A script as an engine ran it. */
export interface RanScript {
  source: string;
  isModule: boolean;
  /** The offsets at which the functions end that were never called. */
  idleEnds: ReadonlySet<number>;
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
  const [before, after] = [base.source, head.source];
  const most = Math.min(before.length, after.length);
  let [lead, tail] = [0, 0];
  while (lead < most && before.charCodeAt(lead) === after.charCodeAt(lead)) lead++;
  while (lead + tail < most && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const last = before.slice(0, lead).lastIndexOf(STATEMENT_END);
  const next = before.indexOf(STATEMENT_END, before.length - tail);
  const [from, left] = [last < 0 ? 0 : last + 1, next < 0 ? 0 : before.length - next - 1];
  const cut = ({ source, idleEnds, evaluated }: RanScript): RanScript => ({
    source: source.slice(from, source.length - left),
    isModule: false,
    idleEnds: new Set([...idleEnds].flatMap((end) => (end > from && end <= source.length - left ? [end - from] : []))),
    evaluated,
  });
  const pieces: [RanScript, RanScript] = [cut(base), cut(head)];
  return pieces.every(({ idleEnds }) => idleEnds.size > 0) ? pieces : undefined;
}
