import type { ChangedLine } from '../../changes/changed-lines.js';
import { sum } from '../../stats/describe.js';
import type { Cause } from '../comparison.js';
import type { Link, Suspect } from './suspect.js';

/** The share of a regression that a line must be linked to, when other lines changed too. */
const MIN_SCORE = 0.15;
/** A line with a weak link is named only when it leads every other hunk by this factor. */
const CLEAR_LEAD = 1.3;
const SURE_LINK = 0.6;
/** A line that only moves or renames seldom does harm. */
const FAMILIAR = 0.6;
/** One extra render shows again in all that it sets off, so a line's other links add little to its best. */
const FURTHER_LINKS = 0.35;

interface Candidate {
  line: ChangedLine;
  score: number;
  best: { suspect: Suspect; link: Link } | undefined;
}

/** The changed line that best accounts for the suspects, as the cause of the one that it is most linked to. */
export function blame(suspects: Suspect[], lines: ChangedLine[]): { cause: Cause; suspect: Suspect } | undefined {
  const [heaviest] = suspects;
  const ranked = lines
    .map((line) => candidateOf(line, suspects))
    .sort((a, b) => b.score - a.score || b.line.added.length - a.line.added.length);
  const [first] = ranked;
  if (!heaviest || !first) return undefined;

  const rival = ranked.find(({ line }) => line.file !== first.line.file || line.hunkIndex !== first.line.hunkIndex);
  const standsOut = (first.best?.link.strength ?? 0) >= SURE_LINK || first.score >= CLEAR_LEAD * (rival?.score ?? 0);
  // When one hunk is all that changed and ran, it is the cause whatever links it. A variant may change the feed too.
  if ((rival || first.line.switched) && (first.score < MIN_SCORE || !standsOut)) return undefined;

  const linked = first.score < MIN_SCORE ? undefined : first.best;
  const { suspect, link } = linked ?? { suspect: heaviest, link: { strength: 0, does: 'is the only change that ran' } };
  const { file, line, code, hunk } = first.line;
  const chain = `${file.split('/').at(-1)}:${line} ${link.does}, so ${suspect.effect}`;
  return {
    suspect,
    cause: { ...suspect.cause, file, line, code, why: link.why ?? suspect.cause.why, ...(hunk && { hunk }), chain },
  };
}

function candidateOf(line: ChangedLine, suspects: Suspect[]): Candidate {
  const links = suspects
    .flatMap((suspect) => {
      const link = suspect.linkTo(line);
      return link ? [{ suspect, link, share: suspect.weight * link.strength }] : [];
    })
    .sort((a, b) => b.share - a.share);
  const [best, ...further] = links;
  const score = (best?.share ?? 0) + FURTHER_LINKS * Math.min(sum(further.map(({ share }) => share)), 1);
  return { line, best, score: score * (line.familiar ? FAMILIAR : 1) };
}
