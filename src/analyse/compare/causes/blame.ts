import type { ChangedLine } from '../../changes/changed-lines.js';
import { mostBy, sum } from '../../stats/describe.js';
import type { Cause } from '../comparison.js';
import type { Link } from './links.js';
import type { Suspect } from './suspect.js';

/** Among several hunks, the likeliest is named only with this share of the regression, by a link this strong, and with this lead over the next. */
export const MIN_SCORE = 0.15;
const MIN_STRENGTH = 0.4;
const CLEAR_LEAD = 1.25;
/** One extra render shows again in all that it sets off, so a line's other links add little to its best. */
const FURTHER_LINKS = 0.1;

export interface Ranked {
  line: ChangedLine;
  /** The share of the regression that it is linked to. */
  score: number;
  best: { suspect: Suspect; link: Link } | undefined;
}

/** Likeliest first. */
export function rankLines(suspects: Suspect[], lines: ChangedLine[]): Ranked[] {
  return lines
    .map((line) => {
      const links = suspects.flatMap((suspect) => {
        const link = suspect.linkTo(line);
        return link ? [{ suspect, link, share: suspect.weight * link.strength }] : [];
      });
      const best = mostBy(links, ({ share }) => share);
      const further = Math.min(1, sum(links.flatMap((each) => (each === best ? [] : [each.share]))));
      return { line, best, score: ((best?.share ?? 0) + FURTHER_LINKS * further) * (line.familiar ? 0.6 : 1) };
    })
    .sort((a, b) => b.score - a.score || b.line.added.length - a.line.added.length);
}

/** In one hunk with another line, or declaring what that uses. */
const goesWith = (line: ChangedLine, other: ChangedLine): boolean =>
  line.file === other.file &&
  (line.hunkIndex === other.hunkIndex || line.declares.some((name) => other.added.includes(name)));

/** The changed line that is clearly the likeliest, as the cause of the suspect that it is most linked to. */
export function blame(suspects: Suspect[], lines: ChangedLine[]): { cause: Cause; suspect: Suspect } | undefined {
  const [first, ...others] = rankLines(suspects, lines).filter(({ line, best }) => best ?? !line.imports);
  const [heaviest] = suspects;
  if (!first || !heaviest) return undefined;
  const rival = others.find(({ line }) => !goesWith(line, first.line));
  const isLinked = first.score >= MIN_SCORE && (first.best?.link.strength ?? 0) >= MIN_STRENGTH;
  // A variant may change the feed too.
  const hasRival = rival ?? first.line.switched ?? heaviest.mayBeOutside;
  if (hasRival && (!isLinked || first.score < CLEAR_LEAD * (rival?.score ?? 0))) return undefined;

  const { suspect = heaviest, link } = (isLinked && first.best) || {};
  const { file, line, code, hunk } = first.line;
  const chain = `${file.split('/').at(-1)}:${line} ${link?.does ?? 'is the only change that ran'}, so ${suspect.effect}`;
  return { suspect, cause: { ...suspect.cause, file, line, code, ...(hunk && { hunk }), chain } };
}
